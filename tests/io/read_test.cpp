#include <gtest/gtest.h>
#include <lzma.h>

#include <cmath>

#include "io/model_checks.h"
#include "io/read_checks.h"
#include "io/text/compression.h"
#include "io/text/source.h"
#include "io/text/text.h"
#include "solve/solve.h"
#include "support/scratch_folder.h"

namespace linprog::core {
namespace {

TEST(SampleFiles, GiveTheirListedAnswers) {
  std::istringstream table(file_content(sample_path("files/expected.tsv")));
  table.ignore(100, '\n');
  int count = 0;
  for (std::string line; std::getline(table, line); ++count) {
    std::istringstream cells(line);
    std::string set, file, status, rest;
    cells >> set >> file >> status >> std::ws;
    std::getline(cells, rest, '\t');
    SCOPED_TRACE(file);
    const std::string path = sample_path("files/" + file);
    if (status == "refused") {
      const ErrorKind kind = file.ends_with(".gz") ? ErrorKind::file : ErrorKind::syntax;
      expect_error(kind, rest, [&] { read_model(path); });
      continue;
    }
    Options options;
    options.display = Display::off;
    const Result result = solve(read_model(path), options);
    if (status == "optimal") {
      EXPECT_NEAR(result.fval, std::stod(rest), 1e-5);
    } else {
      EXPECT_EQ(result.exitflag,
                status == "infeasible" ? ExitFlag::infeasible : ExitFlag::unbounded);
    }
  }
  EXPECT_EQ(count, 47);
}

TEST(Numbers, ReadEverySpellingAndNothingElse) {
  const std::vector<std::pair<const char*, double>> good = {
      {"+1.5", 1.5},   {"-.5", -0.5},     {"2.", 2},     {"1D2", 100},      {"1e999", kInf},
      {"-INF", -kInf}, {"-1d999", -kInf}, {"1e-999", 0}, {"5e-324", 5e-324}};
  for (const auto& [word, value] : good) EXPECT_EQ(parse_number(word), value) << word;
  for (const char* word : {"", "+", "+-1", "nan", "1,5", "1e", "0x10", "1d2d3", "1.2.3", "infd"}) {
    EXPECT_FALSE(parse_number(word)) << word;
  }
}

std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string wide;
  for (const char c : text) {
    wide += big_endian ? std::string(width - 1, '\0') + c : c + std::string(width - 1, '\0');
  }
  return wide;
}

TEST(SavedFiles, GiveTheCleanFilesModel) {
  for (const std::string& clean : {bakery_mps(), bakery_lp()}) {
    const std::size_t half = clean.size() / 2;
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + widened(clean, 2, false),
          "\xFE\xFF" + widened(clean, 2, true), widened(clean, 2, false), widened(clean, 4, true),
          replaced(clean, "\n", "\r\n"), replaced(clean, "\n", "\r"), replaced(clean, " ", "\t"),
          replaced(clean, " ", "\u00A0"), replaced(clean, "\n", " \n\n  "), clean + "\x1A",
          "Rows and bounds for May\n" + clean, pack(Packing::gzip, clean), pack(Packing::xz, clean),
          pack(Packing::bzip2, clean.substr(0, half)) + pack(Packing::bzip2, clean.substr(half))}) {
      SCOPED_TRACE(printable(saved));
      expect_same_model(parse(saved), parse(clean));
    }
  }
}

TEST(SavedFiles, NamesBecomeUtf8) {
  const Model legacy = parse("min caf\xE9 + \x80\nend");
  EXPECT_EQ(legacy.column_names, (std::vector<std::string>{"café", "€"}));
  expect_notice(legacy.notices, "Windows-1252");
  const std::string pair = "\x3D\xD8\x01\xDE";
  EXPECT_EQ(parse(widened("min ", 2, false) + pair + widened(" end", 2, false)).column_names[0],
            "\U0001F601");
}

TEST(BadInput, WhatIsNoModelIsRefused) {
  expect_refusals({{"", "there is no text"},
                   {"\n\na,b\n1,2\n", "line 3: expected NAME or ROWS"},
                   {"x\x1B[2J", "'x\\x1b[2J'"},
                   {std::string("PK\3\4\0\0", 6), "zero byte"}});
  expect_error(ErrorKind::file, "cannot read /no/such.mps: ", [] { read_model("/no/such.mps"); });
  expect_error(ErrorKind::file, "cannot read", [] { read_model(sample_path("files")); });
}

TEST(BadInput, DamagedPackingIsRefused) {
  for (const Packing packing : {Packing::gzip, Packing::bzip2, Packing::xz}) {
    std::string packed = pack(packing, bakery_mps());
    expect_error(ErrorKind::file, "cut short", [&] { parse(packed.substr(0, packed.size() - 1)); });
    packed[packed.size() / 2] ^= 1;
    expect_error(ErrorKind::file, "damaged", [&] { parse(packed); });
  }
}

TEST(SavedFiles, XzMayHaveItsLargestDictionary) {
  std::string packed = pack(Packing::xz, bakery_mps());
  // The block's header has 12 bytes: the dictionary's size is the fifth, and the last four check.
  auto* const header = reinterpret_cast<std::uint8_t*>(&packed[12]);
  header[4] = 37;  // 1536 MiB
  const std::uint32_t check = lzma_crc32(header, 8, 0);
  for (unsigned k = 0; k < 4; ++k) header[8 + k] = static_cast<std::uint8_t>(check >> (8 * k));
  expect_same_model(parse(packed), parse(bakery_mps()));
}

TEST(BadInput, EndlessInputMeetsALimit) {
  const InputLimits limits{.size = 1'000'000, .line = 1000, .size_at_any_ratio = 10'000};
  const auto expect_limit = [&](const std::string& bytes, const char* words) {
    expect_error(ErrorKind::limit, words, [&] { Source::from_bytes(bytes, "test", limits); });
  };
  expect_limit(std::string(1'000'001, '\n'), "larger than the limit");
  expect_limit("one\n" + std::string(1001, 'x'), "line 2 is longer");
  expect_limit(pack(Packing::bzip2, std::string(900'000, '\n')), "500 times its size");
  expect_error(ErrorKind::limit, "line 1", [&] { Source::from_file("/dev/zero", limits); });

  const std::string longest(kMaxNameLength, 'n');
  EXPECT_EQ(parse("min " + longest + " end").column_names[0], longest);
  expect_error(ErrorKind::limit, "line 1: the name", [&] { parse("min n" + longest + " end"); });
}

}  // namespace
}  // namespace linprog::core
