// Every row is basic and every column at its lower bound, except as the records say:
//   XL column row, XU column row   the column is basic, and the row at its lower or upper side
//   LL column, UL column           the column is at its lower or upper bound
#include "io/mps/basis_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "io/mps/mps_records.h"
#include "io/mps/mps_writer.h"
#include "io/shared/safe_names.h"
#include "io/text/compression.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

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

Basis read_basis_in_layout(const Model& model, const Source& source, MpsLayout layout) {
  const SafeNames names(model, ModelFormat::mps);
  BasisPart columns("column", names.columns, model.column_names, BasisStatus::at_lower);
  BasisPart rows("row", names.rows, model.row_names, BasisStatus::basic);
  MpsRecords records(source, layout);
  for (MpsRecord record; records.next(record);) {
    if (same_word(record[0], "NAME")) continue;
    if (same_word(record[0], "ENDATA")) {
      const Problem& problem = model.problem;
      return {std::move(columns).at_finite_bounds(problem.lower, problem.upper),
              std::move(rows).at_finite_bounds(problem.row_lower, problem.row_upper)};
    }
    records.apply_layout(record);
    const BasisStatus side =
        is_one_of(record[0], {"XU", "UL"}) ? BasisStatus::at_upper : BasisStatus::at_lower;
    if (record.size >= 3 && is_one_of(record[0], {"XL", "XU"})) {
      columns.set(source, record[1], BasisStatus::basic);
      rows.set(source, record[2], side);
    } else if (record.size >= 2 && is_one_of(record[0], {"LL", "UL", "BS"})) {
      // Clp marks a column between its bounds with BS.
      columns.set(source, record[1], side);
    } else {
      records.fail_expecting(record, "XL or XU with a column and a row, or LL or UL with a column");
    }
  }
  source.fail_at_end("expected ENDATA; is the file cut short?");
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
      [&](MpsLayout layout) { return read_basis_in_layout(model, source, layout); });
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
    // Clp overlooks a record that has only one name.
    if (basis.columns[j] == BasisStatus::at_upper) {
      append_mps_record(text, "UL", names.columns[j], "_dummy_");
    }
    if (basis.columns[j] != BasisStatus::basic) continue;
    while (basis.rows[row] == BasisStatus::basic) ++row;
    append_mps_record(text, basis.rows[row] == BasisStatus::at_upper ? "XU" : "XL",
                      names.columns[j], names.rows[row]);
    ++row;
  }
  save_text(path, text + "ENDATA\n");
}

}  // namespace linprog::core
