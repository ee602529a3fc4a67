// Every row is basic and every column at its lower bound, except as the records say:
//   XL column row, XU column row   the column is basic, and the row at its lower or upper side
//   LL column, UL column           the column is at its lower or upper bound
// Where the model's portable file gives a row a range column, that column has the row's status.
#include "io/mps/basis_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "io/mps/mps_records.h"
#include "io/mps/mps_writer.h"
#include "io/shared/portable_form.h"
#include "io/shared/safe_names.h"
#include "io/text/compression.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

// Clp overlooks a record that has only one name.
constexpr std::string_view kNoRow = "_dummy_";

// The rows or the columns of a basis that is being read.
class BasisPart {
 public:
  // Other solvers write the names that they read, and we write safe ones.
  BasisPart(const char* item, const std::vector<std::string>& safe_names,
            const std::vector<std::string>& stated_names, BasisStatus status)
      : item_(item), statuses_(safe_names.size(), status), listed_(safe_names.size()) {
    for (const auto* names : {&safe_names, &stated_names}) {
      for (Index k = 0; k < size_of(*names); ++k) positions_.emplace((*names)[k], k);
    }
  }

  bool has(std::string_view name) const { return positions_.contains(name); }
  BasisStatus& operator[](Index k) { return statuses_[k]; }

  void set(const Source& source, std::string_view name, BasisStatus status) {
    const auto found = positions_.find(name);
    if (found == positions_.end()) {
      source.fail(name, fmt::format("the model has no {} {}", item_, in_quotes(name)));
    }
    if (listed_[found->second]) {
      source.fail(name, fmt::format("the {} {} is listed twice", item_, in_quotes(name)));
    }
    listed_[found->second] = true;
    statuses_[found->second] = status;
  }

  // A file cannot say "at zero", and does not care which side of an equality it names.
  std::vector<BasisStatus> at_finite_bounds(const Vector& lower, const Vector& upper) && {
    for (Index k = 0; k < size_of(statuses_); ++k) {
      if (statuses_[k] == BasisStatus::basic) continue;
      if (upper[k] == kInfinity) statuses_[k] = BasisStatus::at_lower;
      if (lower[k] == -kInfinity) {
        statuses_[k] = upper[k] == kInfinity ? BasisStatus::at_zero : BasisStatus::at_upper;
      }
    }
    return std::move(statuses_);
  }

 private:
  const char* item_;
  std::unordered_map<std::string_view, Index> positions_;
  std::vector<BasisStatus> statuses_;
  std::vector<bool> listed_;
};

class BasisReader {
 public:
  BasisReader(const Model& model, const Source& source)
      : problem_(model.problem),
        source_(source),
        names_(model, ModelFormat::mps),
        columns_("column", names_.columns, model.column_names, BasisStatus::at_lower),
        rows_("row", names_.rows, model.row_names, BasisStatus::basic) {}

  Basis read(MpsLayout layout) && {
    MpsRecords records(source_, layout);
    for (MpsRecord record; records.next(record);) {
      if (same_word(record[0], "NAME") || record[0] == "*") continue;
      if (same_word(record[0], "ENDATA")) return std::move(*this).finish();
      records.apply_layout(record, [&](int k) { return rows_.has(record[k]); });
      const BasisStatus side =
          is_one_of(record[0], {"XU", "UL"}) ? BasisStatus::at_upper : BasisStatus::at_lower;
      if (record.size >= 3 && is_one_of(record[0], {"XL", "XU"})) {
        set_column(record[1], BasisStatus::basic);
        rows_.set(source_, record[2], side);
      } else if (record.size >= 2 && is_one_of(record[0], {"LL", "UL", "BS"})) {
        // Clp marks a column between its bounds with BS.
        set_column(record[1], side);
      } else {
        records.fail_expecting(record,
                               "XL or XU with a column and a row, or LL or UL with a column");
      }
    }
    source_.fail_at_end("expected ENDATA; is the file cut short?");
  }

 private:
  struct RangeColumn {
    BasisStatus status;
    std::string_view place;
  };

  void set_column(std::string_view name, BasisStatus status) {
    if (!columns_.has(name)) {
      if (name == kConstantColumn && status != BasisStatus::basic) return;
      const std::optional<Index> row = row_of_range_column(name);
      if (row && range_columns_.emplace(*row, RangeColumn{status, name}).second) return;
    }
    columns_.set(source_, name, status);
  }

  std::optional<Index> row_of_range_column(std::string_view name) const {
    if (!name.starts_with(kRangeColumn)) return std::nullopt;
    const double number = parse_number(name.substr(kRangeColumn.size())).value_or(0);
    if (number < 1 || number > problem_.rows()) return std::nullopt;
    return static_cast<Index>(number) - 1;
  }

  // In a file that knows of range columns, one that is not listed is at its lower bound.
  void give_rows_their_range_columns() {
    for (Index i = 0; i < problem_.rows(); ++i) {
      const auto found = range_columns_.find(i);
      const bool is_listed = found != range_columns_.end();
      const BasisStatus status = is_listed ? found->second.status : BasisStatus::at_lower;
      if (rows_[i] != BasisStatus::basic) {
        if (is_listed || needs_range_column(problem_, i, ModelFormat::mps)) rows_[i] = status;
      } else if (status == BasisStatus::basic) {
        source_.fail(found->second.place, "a row and its range column cannot both be basic");
      }
    }
  }

  Basis finish() && {
    if (!range_columns_.empty()) give_rows_their_range_columns();
    return {std::move(columns_).at_finite_bounds(problem_.lower, problem_.upper),
            std::move(rows_).at_finite_bounds(problem_.row_lower, problem_.row_upper)};
  }

  const Problem& problem_;
  const Source& source_;
  SafeNames names_;
  BasisPart columns_, rows_;
  std::unordered_map<Index, RangeColumn> range_columns_;
};

// Each record speaks of one row alone, so a reader that skips columns which it does not know gets
// the right basis for a file without them.
void append_range_columns(std::string& text, const Problem& problem, const Basis& basis,
                          const SafeNames& names) {
  for (Index i = 0; i < problem.rows(); ++i) {
    if (!needs_range_column(problem, i, ModelFormat::mps)) continue;
    if (basis.rows[i] == BasisStatus::basic) {
      append_mps_record(text, "XL", range_column_name(i), names.rows[i]);
    } else if (basis.rows[i] == BasisStatus::at_upper) {
      append_mps_record(text, "UL", range_column_name(i), kNoRow);
    }
  }
}

void check_basis_fits(const Problem& problem, const Basis& basis) {
  const auto basic = std::count(basis.columns.begin(), basis.columns.end(), BasisStatus::basic) +
                     std::count(basis.rows.begin(), basis.rows.end(), BasisStatus::basic);
  if (size_of(basis.columns) == problem.columns() && size_of(basis.rows) == problem.rows() &&
      basic == problem.rows()) {
    return;
  }
  throw Error(
      ErrorKind::argument,
      fmt::format("the basis has {} variables, {} rows and {} basic members; expected {}, {} "
                  "and {}",
                  basis.columns.size(), basis.rows.size(), basic, problem.columns(), problem.rows(),
                  problem.rows()));
}

Basis read_basis_source(const Model& model, const Source& source) {
  return read_in_either_layout(
      [&](MpsLayout layout) { return BasisReader(model, source).read(layout); });
}

}  // namespace

Basis read_basis(const Model& model, const std::string& path) {
  return read_basis_source(model, Source::from_file(path));
}

Basis parse_basis(const Model& model, std::string_view bytes, const std::string& source) {
  return read_basis_source(model, Source::from_bytes(bytes, source));
}

void write_basis(const Model& model, const Basis& basis, const std::string& path) {
  check_basis_fits(model.problem, basis);
  const SafeNames names(model, ModelFormat::mps);
  std::string text = "NAME          basis\n";
  Index row = 0;
  for (Index j = 0; j < size_of(basis.columns); ++j) {
    if (basis.columns[j] == BasisStatus::at_upper) {
      append_mps_record(text, "UL", names.columns[j], kNoRow);
    }
    if (basis.columns[j] != BasisStatus::basic) continue;
    while (basis.rows[row] == BasisStatus::basic) ++row;
    append_mps_record(text, basis.rows[row] == BasisStatus::at_upper ? "XU" : "XL",
                      names.columns[j], names.rows[row]);
    ++row;
  }
  append_range_columns(text, model.problem, basis, names);
  save_text(path, text + "ENDATA\n");
}

}  // namespace linprog::core
