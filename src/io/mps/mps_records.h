// Splits the lines of MPS model and basis files into fields.
#pragma once

#include <array>
#include <string_view>

#include "io/text/source.h"

namespace linprog::core {

// Fields are separated by blanks, or stand in fixed columns so that a name may hold spaces.
enum class MpsLayout { free, fixed };

struct MpsRecord {
  static constexpr int kMaxFields = 7;  // more than any valid record has

  std::string_view line;
  std::array<std::string_view, kMaxFields> fields;  // none is empty
  int size = 0;

  std::string_view operator[](int k) const { return fields[k]; }
  bool is_indented() const { return fields[0].data() != line.data(); }
  std::string_view after_first_field() const;
};

class MpsRecords {
 public:
  MpsRecords(const Source& source, MpsLayout layout)
      : source_(source), layout_(layout), rest_(source.text()) {}

  // Skips comments and empty lines, and splits at blanks. False at the end of the text.
  bool next(MpsRecord& record);
  // For a record that holds data: splits it anew if the layout is fixed.
  void apply_layout(MpsRecord& record) const;

  [[noreturn]] void fail_expecting(const MpsRecord& record, const char* expected) const;

 private:
  const Source& source_;
  MpsLayout layout_;
  std::string_view rest_;
};

// Nothing in a file says which layout it has. A fixed one reads as free unless its names hold
// spaces, and then it fails as free. If both fail, the one that came further knows the fault.
template <class Read>
auto read_in_either_layout(Read read) {
  try {
    return read(MpsLayout::free);
  } catch (const SyntaxError& as_free) {
    try {
      return read(MpsLayout::fixed);
    } catch (const SyntaxError& as_fixed) {
      if (as_fixed.line() > as_free.line()) throw;
    }
    throw;
  }
}

}  // namespace linprog::core
