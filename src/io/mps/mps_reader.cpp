#include "io/mps/mps_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include "io/mps/mps_bounds.h"
#include "io/mps/mps_comments.h"
#include "io/mps/mps_records.h"
#include "io/mps/mps_sections.h"
#include "io/shared/model_builder.h"
#include "io/text/text.h"

namespace linprog::core {
namespace {

struct MpsRow {
  enum class Type : char { free, equal, at_most, at_least };
  static constexpr Index kObjective = -1, kDropped = -2;

  Type type;
  Index index;  // in the model, or one of the two above
  Index last_column = -1;
};

// The values of RHS or RANGES, by position in ROWS.
struct MpsRowValues {
  const char* what;
  FirstSet set{};
  Index last = NameTable::kAbsent;
  std::vector<std::optional<double>> values{};
};

class MpsReader {
 public:
  MpsReader(const Source& source, MpsLayout layout, const MpsComments& comments)
      : source_(source),
        comments_(comments),
        records_(source, layout),
        builder_(source),
        bounds_(source, builder_, comments.program()) {}

  Model read() && {
    while (section_ != MpsSection::end) {
      if (!next_record()) source_.fail_at_end("expected ENDATA; is the file cut short?");
      if (!read_header()) read_data();
    }
    // Some programs append a quadratic objective as a second model.
    while (next_record()) {
      if (nonlinear_content(record_[0]) != nullptr) refuse_nonlinear_section(record_[0]);
      builder_.notice(record_.line, "the text after ENDATA is ignored");
    }
    finish_rows();
    bounds_.apply_defaults();
    comments_.complete_objective(builder_, has_sense_);
    return std::move(builder_).finish();
  }

 private:
  // An indented star begins a comment too, unless it is the name of a column or a set.
  bool next_record() {
    while (records_.next(record_)) {
      if (record_[0] != "*") return true;
      const bool has_entries = section_ >= MpsSection::columns && section_ <= MpsSection::ranges;
      if (has_entries && record_.size >= 3 && row_names_.contains(record_[1]) &&
          parse_number(record_[2])) {
        return true;
      }
    }
    return false;
  }

  // A header may be indented and data need not be, so the number of fields tells them apart: a set
  // of right sides is often called RHS.
  bool read_header() {
    const bool before_rows = section_ < MpsSection::rows;
    if (record_.indentation() > 0 && record_.size > 1 && !before_rows) return false;
    if (!before_rows && nonlinear_content(record_[0]) != nullptr &&
        (record_.size <= 2 || same_word(record_[0], "CSECTION"))) {
      section_ = MpsSection::nonlinear;
      nonlinear_header_ = record_[0];
      return true;
    }
    const std::optional<MpsSection> section = mps_section_named(record_[0]);
    if (!section) return false;
    const bool has_free_text = before_rows && *section < MpsSection::rows;
    const bool names_set = !before_rows && record_.size == 2 && *section != section_;
    if (record_.size > 1 && !has_free_text && !names_set) return false;

    section_ = *section;
    const std::string_view argument = record_.after_first_field();
    if (section_ == MpsSection::name) read_name(argument);
    if (section_ == MpsSection::sense && !argument.empty()) read_sense(argument);
    if (section_ == MpsSection::objective_name) objective_name_ = argument;
    return true;
  }

  [[noreturn]] void refuse_nonlinear_section(std::string_view header) const {
    source_.fail(header, fmt::format("the section {} holds {}; expected a linear program", header,
                                     nonlinear_content(header)));
  }

  void read_data() {
    if (section_ == MpsSection::nonlinear) refuse_nonlinear_section(nonlinear_header_);
    if (section_ >= MpsSection::rows) {
      if (record_.size == 1) records_.fail_expecting(record_, "a known section, or more fields");
      records_.apply_layout(record_, [this](int k) { return is_name(k); });
    }
    switch (section_) {
      case MpsSection::title: builder_.notice(record_.line, "the title is ignored"); break;
      case MpsSection::sense: read_sense(trim(record_.line)); break;
      case MpsSection::objective_name: objective_name_ = trim(record_.line); break;
      case MpsSection::rows:
      case MpsSection::user_cuts: read_row(); break;
      case MpsSection::columns: read_column(); break;
      case MpsSection::rhs: read_row_values(right_sides_); break;
      case MpsSection::ranges: read_row_values(ranges_); break;
      case MpsSection::bounds: read_bound(); break;
      default: records_.fail_expecting(record_, "ROWS");
    }
  }

  // A bound may bring in a new column, after the name of its set.
  bool is_name(int field) const {
    const auto is_column = [&](int k) { return builder_.find_column(record_[k]) >= 0; };
    return row_names_.contains(record_[field]) || is_column(field) ||
           (section_ == MpsSection::bounds && field == 2 && !is_column(1));
  }

  void read_name(std::string_view name) {
    // COIN-OR marks the free layout in this way.
    if (record_.size > 2 && name.ends_with(" FREE")) name = trim(name.substr(0, name.size() - 4));
    builder_.check_name(name);
    builder_.model().name = name;
  }

  void read_sense(std::string_view word) {
    const bool maximize = is_one_of(word, {"MAX", "MAXIMIZE", "MAXIMISE"});
    if (!maximize && !is_one_of(word, {"MIN", "MINIMIZE", "MINIMISE"})) {
      records_.fail_expecting(record_, "MAX or MIN");
    }
    builder_.model().maximize = maximize;
    has_sense_ = true;
  }

  MpsRow::Type row_type() const {
    if (record_.size == 2) {
      if (same_word(record_[0], "E")) return MpsRow::Type::equal;
      if (same_word(record_[0], "L")) return MpsRow::Type::at_most;
      if (same_word(record_[0], "G")) return MpsRow::Type::at_least;
      if (same_word(record_[0], "N")) return MpsRow::Type::free;
    }
    records_.fail_expecting(record_, "N, L, G or E and the name of a row");
  }

  void read_row() {
    const MpsRow::Type type = row_type();
    const std::string_view name = record_[1];
    builder_.check_name(name);
    if (!row_names_.insert(name).second) {
      source_.fail(name, fmt::format("the row {} is declared twice", in_quotes(name)));
    }
    std::string& objective = builder_.model().objective_name;
    if (section_ == MpsSection::user_cuts) {
      builder_.drop_user_cut(name);
      rows_.push_back({MpsRow::Type::free, MpsRow::kDropped});
    } else if (type != MpsRow::Type::free) {
      rows_.push_back({type, builder_.add_row(name)});
    } else if (objective.empty() && (objective_name_.empty() || objective_name_ == name)) {
      objective = name;
      rows_.push_back({type, MpsRow::kObjective});
    } else {
      builder_.notice(name, "N rows other than the objective constrain nothing and are dropped");
      rows_.push_back({type, MpsRow::kDropped});
    }
  }

  // `position` is what the table of names has found for it.
  Index known_row(std::string_view name, Index position) const {
    if (position != NameTable::kAbsent) return position;
    source_.fail(name, fmt::format("the row {} is not in ROWS", in_quotes(name)));
  }

  // The marker's own name may be blank.
  bool read_marker() {
    const int k = record_.size == 2 ? 0 : 1;
    if (record_[k].front() != '\'' || !same_word(record_[k], "'MARKER'")) return false;
    in_integers_ = same_word(record_[k + 1], "'INTORG'");
    if (in_integers_ || same_word(record_[k + 1], "'INTEND'")) return true;
    records_.fail_expecting(record_, "the marker 'INTORG' or 'INTEND'");
  }

  // [COLUMN] ROW VALUE [ROW VALUE]. A blank in place of the name continues the column above.
  void read_column() {
    if (record_.size >= 2 && read_marker()) return;
    const int first = record_.size % 2;
    const bool may_continue = column_ >= 0 && record_.indentation() > column_indentation_;
    if (record_.size < 2 || record_.size > 5 || (first == 0 && !may_continue)) {
      records_.fail_expecting(record_, "a column and one or two pairs of a row and a value");
    }
    if (first == 1 && record_[0] != column_name_) start_column(record_[0]);
    for (int k = first; k < record_.size; k += 2) read_entry(record_[k], record_[k + 1]);
  }

  void start_column(std::string_view name) {
    column_indentation_ = record_.indentation();
    const Index known = size_of(builder_.problem().cost);
    column_name_ = name;
    column_ = builder_.column_named(name);
    if (in_integers_) bounds_.mark_integer(column_, name);
    if (column_ < known && !scattered_entries_) {
      scattered_entries_.emplace();
      for (const auto& entry : builder_.entries()) {
        scattered_entries_->emplace(entry.row, entry.column);
      }
    }
  }

  void read_entry(std::string_view row_name, std::string_view number) {
    MpsRow& row = rows_[known_row(row_name, row_names_.find(row_name))];
    const double value = builder_.finite(source_.number(number), number);
    if (row.index == MpsRow::kDropped) return;
    double& cost = builder_.problem().cost[column_];
    const bool repeated =
        std::exchange(row.last_column, column_) == column_ ||
        (row.index == MpsRow::kObjective && cost != 0) ||
        (scattered_entries_ && !scattered_entries_->emplace(row.index, column_).second);
    if (repeated) {
      source_.fail(row_name, fmt::format("the entry of column {} in row {} is given twice",
                                         in_quotes(column_name_), in_quotes(row_name)));
    }
    if (row.index == MpsRow::kObjective) {
      cost = value;
    } else {
      builder_.add_entry({row.index, column_, value}, number);
    }
  }

  // [SET] ROW VALUE [ROW VALUE]
  void read_row_values(MpsRowValues& target) {
    if (record_.size > 5) records_.fail_expecting(record_, "at most two rows with their values");
    const int first = record_.size % 2;
    if (first == 1 && row_names_.contains(record_[0]) && !row_names_.contains(record_[1])) {
      records_.fail_expecting(record_, "a value after each row");
    }
    const bool counts = target.set.holds(first == 0 ? "" : record_[0], builder_);
    target.values.resize(rows_.size());
    for (int k = first; k < record_.size; k += 2) {
      const Index position = known_row(record_[k], row_names_.find_after(target.last, record_[k]));
      target.last = position;
      const double value = source_.number(record_[k + 1]);
      if (rows_[position].index == MpsRow::kObjective) builder_.finite(value, record_[k + 1]);
      if (counts && std::exchange(target.values[position], value).value_or(value) != value) {
        source_.fail(record_[k], fmt::format("the {} of row {} is given twice", target.what,
                                             in_quotes(record_[k])));
      }
    }
  }

  void read_bound() {
    if (bounds_.read(record_)) return;
    records_.fail_expecting(record_,
                            "a bound: UP, LO, FX, LI, UI or SC with a column and a value, "
                            "or FR, MI, PL or BV with a column");
  }

  void finish_rows() {
    Model& model = builder_.model();
    if (!objective_name_.empty() && model.objective_name != objective_name_) {
      source_.fail(record_.line,
                   fmt::format("OBJNAME names {}, but no N row after it has that name",
                               in_quotes(objective_name_)));
    }
    right_sides_.values.resize(rows_.size());
    ranges_.values.resize(rows_.size());
    std::vector<std::string> names = std::move(row_names_).release();
    model.row_names.reserve(rows_.size());
    for (std::size_t k = 0; k < rows_.size(); ++k) {
      const double side = right_sides_.values[k].value_or(0);
      if (rows_[k].index == MpsRow::kObjective) model.problem.offset = 0.0 - side;
      if (rows_[k].type == MpsRow::Type::free) continue;
      set_sides(rows_[k], side, ranges_.values[k]);
      model.row_names.push_back(std::move(names[k]));
    }
  }

  // A range opens an L row downwards, a G row upwards, and an E row in the direction of its sign.
  void set_sides(const MpsRow& row, double side, std::optional<double> range) {
    const bool equal = row.type == MpsRow::Type::equal;
    const double width = range.value_or(equal ? 0 : kInfinity);
    const bool downwards = equal ? width < 0 : row.type == MpsRow::Type::at_most;
    const double step = std::copysign(widen_bound(width), downwards ? -1.0 : 1.0);
    const double other = std::isinf(step) ? step : side + step;
    builder_.problem().row_lower[row.index] = downwards ? other : side;
    builder_.problem().row_upper[row.index] = downwards ? side : other;
  }

  const Source& source_;
  const MpsComments& comments_;
  MpsRecords records_;
  MpsRecord record_;
  MpsSection section_ = MpsSection::title;
  ModelBuilder builder_;
  MpsBounds bounds_;

  std::string_view nonlinear_header_;  // such a section does no harm while it is empty
  bool has_sense_ = false;
  std::string_view objective_name_;  // from OBJNAME
  NameTable row_names_;
  std::vector<MpsRow> rows_;
  MpsRowValues right_sides_{"right side"}, ranges_{"range"};

  std::string_view column_name_;
  std::ptrdiff_t column_indentation_ = 0;
  Index column_ = -1;
  bool in_integers_ = false;
  // MpsRow::last_column finds repeated entries until a column comes back after another one.
  std::optional<std::set<std::pair<Index, Index>>> scattered_entries_;
};

}  // namespace

Model read_mps(const Source& source) {
  const MpsComments comments(source.text());
  return read_in_either_layout(
      [&](MpsLayout layout) { return MpsReader(source, layout, comments).read(); });
}

}  // namespace linprog::core
