#pragma once

#include <gtest/gtest.h>
#include <string>
#include <utility>
#include <vector>
#include "io/model_checks.h"
#include "support/scratch_folder.h"

namespace linprog::core {

inline constexpr double kInf = kInfinity;

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string bakery_mps() { return file_content(sample_path("files/no-extension")); }
inline std::string bakery_lp() { return file_content(LINPROG_SOURCE_DIR "/examples/bakery.lp"); }

// Rows r and s and columns x and y, on lines 1 to 8.
inline std::string mps_with(const std::string& rest) {
  return "NAME t\nROWS\n N z\n L r\n G s\nCOLUMNS\n x z 1 r 2\n y s 3\n" + rest + "ENDATA\n";
}

// The rest starts on line 3.
inline std::string lp_with(const std::string& rest) { return "min x + y\nst\n" + rest + "\nend\n"; }

using Refusals = std::vector<std::pair<std::string, std::string>>;

inline void expect_refusals(const Refusals& refusals) {
  for (const auto& refusal : refusals) {
    SCOPED_TRACE(refusal.first);
    expect_error(ErrorKind::syntax, refusal.second, [&] { parse(refusal.first); });
  }
}

}  // namespace linprog::core
