#pragma once

#include <deque>
#include <set>
#include <string>
#include <string_view>

#include "io/shared/name_table.h"
#include "io/text/source.h"
#include "model/model.h"

namespace linprog::core {

// What the MPS and LP readers share: it gathers a model in the file's own sense, holds it to the
// limits, and relaxes what is not linear. Each `place` is a view of the source's text.
class ModelBuilder {
 public:
  struct Entry {
    Index row, column;
    double value;
  };

  explicit ModelBuilder(const Source& source) : source_(source) {}

  // A new row is free.
  Index add_row(std::string_view place);
  // Adds the column if its name is new, with no cost and the bounds [0, inf).
  Index column_named(std::string_view name);
  Index find_column(std::string_view name) const { return columns_.find(name); }
  // The same, but quick for a list that keeps the order of the columns.
  Index find_listed_column(std::string_view name) {
    return last_listed_ = columns_.find_after(last_listed_, name);
  }
  // Repeated entries add up.
  void add_entry(Entry entry, std::string_view place);
  const std::deque<Entry>& entries() const { return entries_; }

  void mark_integer(Index column, std::string_view place);
  void mark_semicontinuous(Index column, std::string_view place);
  void drop_user_cut(std::string_view place);
  // Records a notice for the first place where its subject comes up.
  void notice(std::string_view place, const char* message);

  void check_name(std::string_view name) const;
  double finite(double coefficient, std::string_view place) const;

  // Everything but the matrix and the column names, for the reader to fill in.
  Model& model() { return model_; }
  Problem& problem() { return model_.problem; }
  Model finish() &&;

 private:
  void count_item(std::string_view place);
  CscMatrix assemble_matrix() const;

  const Source& source_;
  Model model_;
  NameTable columns_;
  Index last_listed_ = NameTable::kAbsent;
  std::deque<Entry> entries_;
  Indices semicontinuous_;
  std::int64_t size_ = 0;
  std::set<const char*> noticed_;
};

}  // namespace linprog::core
