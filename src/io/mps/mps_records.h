// Splits the lines of MPS model and basis files into fields.
#pragma once

#include <array>
#include <string_view>

#include "io/text/source.h"

namespace linprog::core {

// Fields are separated by blanks, or stand in fixed columns so that a name may hold spaces.
enum class MpsLayout { free, fixed };

// In the fixed layout, what stands beyond is the number of the card.
inline constexpr std::size_t kMpsCardWidth = 72;

struct MpsRecord {
  static constexpr int kMaxFields = 7;  // more than any valid record has

  std::string_view line;
  std::array<std::string_view, kMaxFields> fields;  // none is empty
  int size = 0;

  std::string_view operator[](int k) const { return fields[k]; }
  std::ptrdiff_t indentation() const { return fields[0].data() - line.data(); }
  std::string_view after_first_field() const;
};

class MpsRecords {
 public:
  MpsRecords(const Source& source, MpsLayout layout)
      : source_(source), layout_(layout), rest_(source.text()) {}

  // Skips empty lines and those with a star in column 1, and splits at blanks. False at the end of
  // the text.
  bool next(MpsRecord& record);
  // For a record that holds data: splits it anew if the layout is fixed. After the second field, a
  // dollar sign starts a comment unless it starts a name.
  template <class IsName>
  void apply_layout(MpsRecord& record, IsName is_name) const {
    const int aligned = layout_ == MpsLayout::fixed ? split_in_columns(record) : record.size;
    for (int k = 2; k < record.size; ++k) {
      if (record[k].front() == '$' && !is_name(k)) record.size = k;
    }
    if (record.size > aligned) {
      fail_expecting(record, "fields in fixed columns, as in the lines above");
    }
  }

  [[noreturn]] void fail_expecting(const MpsRecord& record, const char* expected) const;

 private:
  // Returns how many of the fields stand in their columns. One more holds the rest of the line.
  static int split_in_columns(MpsRecord& record);

  const Source& source_;
  MpsLayout layout_;
  std::string_view rest_;
};

// Nothing in a file says which layout it has. A fixed one reads as free unless its names hold
// spaces or its cards are numbered, and then it fails as free.
template <class Read>
auto read_in_either_layout(Read read) {
  return first_that_reads(MpsLayout::free, MpsLayout::fixed, read);
}

}  // namespace linprog::core
