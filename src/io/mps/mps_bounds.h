#pragma once

#include <vector>

#include "io/mps/mps_records.h"
#include "io/shared/model_builder.h"

namespace linprog::core {

// RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts.
class FirstSet {
 public:
  bool holds(std::string_view set, ModelBuilder& builder) {
    if (name_.empty()) name_ = set;
    if (set == name_) return true;
    builder.notice(set, "only the first set of right sides, ranges or bounds is read");
    return false;
  }

 private:
  std::string_view name_;
};

// The BOUNDS section, and the defaults that depend on what it leaves out.
class MpsBounds {
 public:
  MpsBounds(const Source& source, ModelBuilder& builder) : source_(source), builder_(builder) {}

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
  FirstSet set_;
  std::vector<Given> given_;
};

}  // namespace linprog::core
