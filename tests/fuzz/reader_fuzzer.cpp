// Any bytes are refused with a message fit for a terminal, or give a sound model that both writers
// can write and the readers read back.
#include <algorithm>
#include <cmath>

#include "fuzz/require.h"
#include "io/mps/basis_file.h"
#include "io/read_model.h"
#include "io/text/text.h"
#include "io/write_model.h"
#include "model/error.h"

namespace linprog::core {
namespace {

bool same_numbers(const Model& a, const Model& b) {
  const Problem& p = a.problem;
  const Problem& q = b.problem;
  return a.maximize == b.maximize && p.offset == q.offset && p.matrix == q.matrix &&
         p.cost == q.cost && p.lower == q.lower && p.upper == q.upper &&
         p.row_lower == q.row_lower && p.row_upper == q.row_upper;
}

void check_model(const Model& model) {
  const Problem& problem = model.problem;
  const auto is_finite = [](double value) { return std::isfinite(value); };
  for (const Vector* values : {&problem.cost, &problem.matrix.value}) {
    require(std::all_of(values->begin(), values->end(), is_finite), "coefficients are finite");
  }
  require(size_of(model.column_names) == problem.columns(), "each column has a name");
  require(size_of(model.row_names) == problem.rows(), "each row has a name");
  for (const ModelFormat format : {ModelFormat::mps, ModelFormat::lp}) {
    const std::string text = format_model(model, format).text;
    require(same_numbers(parse_model(text, "written"), model), "this reads back:\n" + text);
    const std::string plain = format_model(model, format, ModelStyle::plain).text;
    require(parse_model(plain, "plain").problem.cost == problem.cost, "this reads back:\n" + plain);
  }
}

template <class Read>
auto unless_refused(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const Error& error) {
    require(printable(error.what()) == error.what(), "a message is printable");
    return std::nullopt;
  }
}

void fuzz_readers(std::string_view bytes) {
  if (const auto model = unless_refused([&] { return parse_model(bytes, "input"); })) {
    check_model(*model);
  }
  static const Model kSmall = parse_model("min x + y st r: x >= 1 s: y <= 1 end", "small");
  if (const auto basis = unless_refused([&] { return parse_basis(kSmall, bytes, "input"); })) {
    const auto basic = std::count(basis->rows.begin(), basis->rows.end(), BasisStatus::basic) +
                       std::count(basis->columns.begin(), basis->columns.end(), BasisStatus::basic);
    require(basic == kSmall.problem.rows(), "a basis has one basic member for each row");
  }
}

}  // namespace
}  // namespace linprog::core

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  linprog::core::fuzz_readers({reinterpret_cast<const char*>(data), size});
  return 0;
}
