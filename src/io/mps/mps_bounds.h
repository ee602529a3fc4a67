#pragma once

#include <vector>

#include "io/mps/mps_records.h"
#include "io/shared/model_builder.h"
#include "io/shared/signature.h"

namespace linprog::core {

// RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts.
class FirstSet {
 public:
  // A record without a name, which is empty here, belongs to the set of the record above.
  bool holds(std::string_view set, ModelBuilder& builder) {
    if (first_.empty()) first_ = set;
    if (!set.empty()) current_ = set;
    if (current_ == first_) return true;
    builder.notice(current_, "only the first set of right sides, ranges or bounds is read");
    return false;
  }
  bool is_current(std::string_view set) const { return set == current_; }

 private:
  std::string_view first_, current_;
};

// The BOUNDS section, and the defaults that depend on what it leaves out.
class MpsBounds {
 public:
  MpsBounds(const Source& source, ModelBuilder& builder, Program program)
      : source_(source), builder_(builder), program_(program) {}

  void mark_integer(Index column, std::string_view place);
  // False if the record does not have the form of a bound.
  bool read(const MpsRecord& record);
  void apply_defaults();

 private:
  struct Given {
    bool integer = false, any_bound = false, lower = false, upper = false;
  };

  void apply(std::string_view type, Index column, std::string_view name, double value);
  void set_once(double& bound, bool& given, double value, std::string_view name) const;
  Given& given(Index column);

  const Source& source_;
  ModelBuilder& builder_;
  Program program_;
  FirstSet set_;
  std::vector<Given> given_;
};

}  // namespace linprog::core
