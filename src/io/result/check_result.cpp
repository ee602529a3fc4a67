#include "io/result/check_result.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include "io/text/source.h"
#include "io/text/text.h"
#include "model/error.h"
#include "proof/exact/flaws.h"

namespace linprog::core {
namespace {

using Json = nlohmann::json;

class ResultCheck {
 public:
  ResultCheck(const Model& model, const Json& stored, const std::string& path)
      : model_(model),
        stored_(stored),
        variables_(stored.at("variables")),
        rows_(stored.at("rows")),
        path_(path),
        precision_(stored.value("precision", "double")),
        problem_(model.problem,
                 precision_ == "exact-decimal" ? Reading::decimal : Reading::binary) {}

  void run() const {
    if (size_of(variables_) != model_.problem.columns() ||
        size_of(rows_) != model_.problem.rows()) {
      fail(fmt::format("it has {} variables and {} rows, and the model {} and {}",
                       variables_.size(), rows_.size(), model_.problem.columns(),
                       model_.problem.rows()));
    }
    const ExactSolution claim = read_claim();
    if (const auto flaw = find_flaw(problem_, claim)) {
      const auto name = [](const Json& list, Index k) {
        return printable(list.at(k).value("name", std::to_string(k)));
      };
      if (flaw->row >= 0) fail(fmt::format("row '{}' {}", name(rows_, flaw->row), flaw->what));
      if (flaw->column >= 0)
        fail(fmt::format("variable '{}' {}", name(variables_, flaw->column), flaw->what));
      fail(flaw->what);
    }
    if (claim.x) {
      const Fraction objective = problem_.objective(*claim.x, true);
      expect(stored_, "objective",
             {model_.maximize ? -objective.numerator : objective.numerator, objective.denominator});
      expect_all(rows_, "activity", problem_.activities(*claim.x));
    }
    if (claim.y)
      expect_all(variables_, "reduced_cost",
                 negated_if(model_.maximize, problem_.reduced_costs(*claim.y, true)));
    if (claim.farkas)
      expect_all(variables_, "farkas",
                 negated_if(true, problem_.reduced_costs(*claim.farkas, false)));
  }

 private:
  [[noreturn]] void fail(const std::string& reason) const {
    throw Error(
        ErrorKind::argument,
        fmt::format("the result in {} does not hold exactly: {}{}", printable(path_), reason,
                    precision_.starts_with("exact")
                        ? ""
                        : "; only Precision=exact and exact-decimal promise that"));
  }

  ExactSolution read_claim() const {
    const int exitflag = stored_.at("exitflag").get<int>();
    const bool is_infeasible = exitflag == -2 || exitflag == -5;
    ExactSolution claim;
    if (is_infeasible) {
      claim.outcome = Outcome::infeasible;
      claim.farkas = read(rows_, "farkas", true);
    } else if (exitflag == 1 || exitflag == -3) {
      claim.outcome = exitflag == 1 ? Outcome::optimal : Outcome::unbounded;
      claim.x = read(variables_, "value", false);
    }
    if (exitflag == 1) claim.y = read(rows_, "shadow_price", model_.maximize);
    if (exitflag == -3 || exitflag == -5) claim.ray = read(variables_, "ray", false);
    if (exitflag == -5 && !claim.ray) fail("the ray is missing");
    return claim;
  }

  std::optional<Fraction> fraction_of(const Json& item, const std::string& key) const {
    const auto found = item.find("exact_" + key);
    if (found == item.end()) return std::nullopt;
    auto fraction = Fraction::parse(found->get_ref<const std::string&>());
    if (!fraction)
      fail(fmt::format("exact_{}{} is not a fraction such as -22/7", key, place_of(item)));
    return fraction;
  }

  static std::string place_of(const Json& item) {
    return item.contains("exitflag") ? ""
                                     : fmt::format(" of '{}'", printable(item.value("name", "")));
  }

  std::optional<Fractions> read(const Json& list, const std::string& key, bool negated) const {
    std::vector<Fraction> all;
    for (const Json& item : list) {
      if (auto fraction = fraction_of(item, key)) {
        expect_double(item, key, *fraction);
        all.push_back(std::move(*fraction));
      } else if (item.contains(key)) {
        const ExactNumber number(item[key].get<double>(), Reading::binary);
        all.push_back(number.unit.times(Fractions{{Integer(number.multiple)}})[0]);
      } else {
        return std::nullopt;
      }
    }
    return negated_if(negated, Fractions::over_common_denominator(all));
  }

  void expect_double(const Json& item, const std::string& key, const Fraction& value) const {
    if (item.contains(key) && item[key].get<double>() != value.rounded()) {
      fail(fmt::format("{}{} is {}; expected {}", key, place_of(item), item[key].get<double>(),
                       value.rounded()));
    }
  }

  // The figures that follow from the proof must be right too.
  void expect(const Json& item, const std::string& key, const Fraction& value) const {
    expect_double(item, key, value);
    if (const auto stated = fraction_of(item, key); stated && *stated != value) {
      fail(fmt::format("exact_{}{} does not follow from the other fractions", key, place_of(item)));
    }
  }

  void expect_all(const Json& list, const std::string& key, const Fractions& values) const {
    for (std::size_t k = 0; k < values.size(); ++k) expect(list.at(k), key, values[k]);
  }

  const Model& model_;
  const Json &stored_, &variables_, &rows_;
  const std::string& path_;
  const std::string precision_;
  const ExactProblem problem_;
};

}  // namespace

void check_result(const Model& model, const std::string& path) {
  try {
    const Json stored = Json::parse(Source::from_file(path).text());
    ResultCheck(model, stored, path).run();
  } catch (const Json::exception& error) {
    const std::string_view text = error.what();  // it begins with a tag in brackets
    throw Error(ErrorKind::syntax, fmt::format("{} is not a JSON result: {}", printable(path),
                                               printable(text.substr(text.find(' ') + 1))));
  }
}

}  // namespace linprog::core
