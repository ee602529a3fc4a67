// Runs the built command through a shell, as its users do.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <random>

#include "linprog.h"
#include "support/scratch_folder.h"

#define EXPECT_CONTAINS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

namespace linprog {
namespace {

class Command : public testing::Test {
 protected:
  Command() {
    folder.write("bakery.lp", file_content(LINPROG_SOURCE_DIR "/examples/bakery.lp"));
    folder.write("conflict.lp", "min x st need: x + y >= 9 spare: z <= 1 bounds x <= 2 y <= 3 end");
    folder.write("endless.lp", "max x st c: y <= 1 end");
    std::filesystem::create_symlink(LINPROG_COMMAND, folder / "linprog");
  }

  // Returns the exit code.
  int run(const std::string& script) {
    folder.write(
        "script",
        "cd \"$(dirname \"$0\")\"; PATH=$PWD:$PATH; exec </dev/null >out 2>err\n" + script);
    const int status = std::system(("bash " + folder / "script").c_str());
    out = file_content(folder / "out");
    err = file_content(folder / "err");
    return WEXITSTATUS(status);
  }

  // Enough work that the log overfills a pipe, and that a factor needs much memory.
  void write_large_model(int size) {
    std::mt19937 random(1);
    std::ostringstream text;
    text << "max";
    for (int j = 0; j < size; ++j) text << " + x" << j;
    text << "\nst\n";
    for (int i = 0; i < size; ++i) {
      text << "x" << i;
      for (int k = 0; k < 6; ++k) text << " + " << 1 + random() % 9 << " x" << random() % size;
      text << " <= " << 1 + random() % 9 << '\n';
    }
    folder.write("large.lp", text.str() + "end\n");
  }

  ScratchFolder folder;
  std::string out, err;
};

TEST_F(Command, EndsQuietlyWhenItsReaderLeaves) {
  write_large_model(3000);
  run("env --default-signal=PIPE linprog large.lp --convert - --format mps | true\n"
      "echo ${PIPESTATUS[0]}");
  EXPECT_EQ(out, "141\n");
  EXPECT_EQ(err.find("pipe"), std::string::npos) << err;
}

TEST_F(Command, SolvesAFileOrStandardInput) {
  for (const char* script :
       {"linprog bakery.lp", "linprog < bakery.lp", "gzip < bakery.lp | linprog -"}) {
    EXPECT_EQ(run(script + std::string(" --algorithm=Dual-Simplex")), 0) << err;
    EXPECT_CONTAINS(out, "Objective   1690\n");
    EXPECT_CONTAINS(out, "dual-simplex");
    EXPECT_CONTAINS(out, "  bread  42\n  cake   16\n");
    EXPECT_EQ(err, "");
  }
  EXPECT_EQ(run("linprog bakery.lp"), 0);
  EXPECT_EQ(out.find("rolls"), std::string::npos) << out;
  EXPECT_EQ(run("linprog bakery.lp --minimize --crossover on"), 0);
  EXPECT_CONTAINS(out, "Objective   250\n");
  EXPECT_EQ(run("linprog bakery.lp --display off"), 0);
  EXPECT_EQ(out, "");
}

TEST_F(Command, ExitCodesTellTheOutcome) {
  EXPECT_EQ(run("linprog conflict.lp"), 3);
  EXPECT_EQ(run("linprog endless.lp"), 4);
  EXPECT_EQ(run("linprog bakery.lp --algorithm simplex --max-iterations 0 --presolve off"), 5);
  EXPECT_EQ(run("linprog absent.mps"), 1);
  EXPECT_CONTAINS(err, "linprog: cannot read absent.mps");
  EXPECT_EQ(run("echo 'min x y end' | linprog"), 1);
  EXPECT_CONTAINS(err, "line 1");
  EXPECT_EQ(run("linprog bakery.lp --json > /dev/full"), 1);
  EXPECT_CONTAINS(err, "cannot write");
}

TEST_F(Command, WrongFlagsAreExplained) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"--algorithm simplx", "did you mean 'simplex'"},
      {"--max-time soon", "MaxTime"},
      {"--fast", "--fast"},
      {"--convert -", "needs --format"},
      {"--convert m --format csv", "mps or lp"},
      {"--convert m.lp --json", "excludes"}};
  for (const auto& [flags, words] : cases) {
    EXPECT_EQ(run("linprog bakery.lp " + flags), 2) << flags;
    EXPECT_CONTAINS(err, words);
  }
}

TEST_F(Command, ChecksEachExactVerdict) {
  for (const std::string model : {"bakery.lp", "conflict.lp", "endless.lp"}) {
    EXPECT_EQ(run("linprog " + model + " --precision exact-decimal -o r.json; linprog --check " +
                  model + " r.json"),
              0)
        << err;
    EXPECT_CONTAINS(out, "The result holds exactly.");
  }
}

TEST_F(Command, ChecksEveryFigureOfAResult) {
  folder.write("third.lp", "max x - y st c: 3 x + y <= 1 end");
  run("linprog third.lp --precision exact -o r.json");
  EXPECT_CONTAINS(out, "Exactly     1/3");
  const std::vector<std::pair<std::string, std::string>> edits{
      {R"(s|"value": 0.3*, ||; s|"exact_value": "1/3"|"exact_value": "1/2"|)",
       "row 'c' is violated"},
      {R"(s|"value": 0.3*, ||; s|"exact_value": "1/3"|"exact_value": "1/4"|)", "does not bind"},
      {R"(s|"exact_value": "1/3"|"exact_value": "1/0"|)", "exact_value of 'x' is not a fraction"},
      {R"(s|"objective": 0.3|"objective": 0.4|)", "objective is 0.43"},
      {R"(s|"exact_objective": "1/3"|"exact_objective": "1"|)", "exact_objective does not follow"},
      {R"(s|"exitflag": 1|"exitflag": -3|)", "the ray is missing"},
      {R"(s|"exitflag": 1|"exitflag": 0|)", "it states no verdict"},
      {"$d", "is not a JSON result"}};
  for (const auto& [edit, reason] : edits) {
    EXPECT_EQ(run("sed '" + edit + "' r.json | linprog --check third.lp -"), 1) << edit;
    EXPECT_CONTAINS(err, reason);
  }
  EXPECT_EQ(run("linprog --check bakery.lp r.json"), 1);
  EXPECT_EQ(run("linprog --check third.lp"), 2);
}

TEST_F(Command, HelpAndManualHaveEveryFlag) {
  EXPECT_EQ(run("linprog --version"), 0);
  EXPECT_EQ(out, std::string("linprog ") + linprog_version() + '\n');
  EXPECT_EQ(run("linprog --help | tr -s ' \\n' ' '"), 0);
  for (int k = 0; linprog_option_at(k) != nullptr; ++k)
    EXPECT_CONTAINS(out, linprog_option_at(k)->help);

  run("comm -23 <(linprog --help | grep -o -- '--[a-z-]*' | sort -u) "
      "<(tr -d '\\\\' < '" LINPROG_SOURCE_DIR
      "/docs/linprog.1' | grep -o -- '--[a-z-]*' | sort -u)");
  EXPECT_EQ(out + err, "");
}

TEST_F(Command, TheExamplesOfTheDocsPrintWhatTheyShow) {
  std::filesystem::create_directory_symlink(LINPROG_SOURCE_DIR "/examples", folder / "examples");
  std::istringstream page(file_content(LINPROG_SOURCE_DIR "/docs/command.md"));
  int examples = 0;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("$ ")) continue;
    run(line.substr(2));
    std::string shown;
    while (std::getline(page, line) && line != "```") shown += line + '\n';
    EXPECT_EQ(out + err, shown);
    ++examples;
  }
  EXPECT_EQ(examples, 2);
}

TEST_F(Command, JsonStandsAloneOnStandardOutput) {
  EXPECT_EQ(run("linprog bakery.lp --json --display iter --ranging -o answer.json"), 0);
  EXPECT_TRUE(out.starts_with("{\n") && out.ends_with("}\n  ]\n}\n")) << out;
  EXPECT_CONTAINS(out, "  ],\n  \"ranging\": [\n");
  EXPECT_CONTAINS(
      out,
      R"({"kind": "row", "name": "orders", "number": "lower", "value": 10, "from": null, "to": 4)");
  EXPECT_NE(err, "");
  EXPECT_CONTAINS(file_content(folder / "answer.json"), "\"status\": \"optimal\"");
}

TEST_F(Command, AFailedWriteDoesNotLoseTheAnswer) {
  EXPECT_EQ(run("linprog bakery.lp --crossover on -o absent/answer.txt"), 1);
  EXPECT_CONTAINS(err, "cannot write absent/answer.txt");
  EXPECT_CONTAINS(out, "Objective   1690\n");
}

TEST_F(Command, ExplainsWhyThereIsNoOptimum) {
  EXPECT_EQ(run("linprog conflict.lp --explain --display off | tr -s ' '"), 0);
  EXPECT_TRUE(out.ends_with(" row need >= 9\n variable x <= 2\n variable y <= 3\n")) << out;
  EXPECT_EQ(run("linprog endless.lp --explain --ranging"), 4);
  EXPECT_CONTAINS(out, "improves without end:\n  name  value\n  x ");
}

TEST_F(Command, NamesCannotSteerTheTerminalOrBreakJson) {
  folder.write("names.lp", "max a\"\u009B\x7F end");
  EXPECT_EQ(run("linprog names.lp --explain --display off"), 4);
  EXPECT_CONTAINS(out, R"(a"\u009b\u007f)");
  EXPECT_EQ(run("linprog names.lp --explain --json | tail -n 3"), 0);
  EXPECT_CONTAINS(out, R"({"name": "a\"\u009b\u007f")");
}

TEST_F(Command, ConvertsBetweenFormats) {
  EXPECT_EQ(run("linprog bakery.lp --convert m.mps.xz && linprog m.mps.xz --convert - --format lp"),
            0);
  EXPECT_CONTAINS(out, "Maximize\n profit: + 25 bread + 40 cake + 30 rolls\n");
  EXPECT_CONTAINS(err, "note: the maximisation is written as");
  EXPECT_EQ(run("linprog bakery.lp --convert m.mps --plain && cat m.mps"), 0);
  EXPECT_CONTAINS(out, "OBJSENSE\n    MAX\n");
  EXPECT_EQ(err, "");
}

TEST_F(Command, StartsFromTheBasisThatItWrote) {
  EXPECT_EQ(
      run("linprog bakery.lp --write-basis b.bas && linprog bakery.lp --read-basis b.bas -o -"), 0);
  EXPECT_CONTAINS(out, "iterations       0\n");
}

// The log's first line of the solve shows that it has begun, so nothing here waits by the clock.
TEST_F(Command, CtrlCStopsTheSolveAndKeepsItsPoint) {
  write_large_model(20000);
  EXPECT_EQ(run("set -m; mkfifo log\n"
                "linprog large.lp --algorithm simplex --display iter -o point.txt > log &\n"
                "{ read -r; read -r; kill -INT $!; cat; } < log; wait $!"),
            130);
  EXPECT_CONTAINS(file_content(folder / "point.txt"), "interrupted");
}

TEST_F(Command, ShowsProgressOnATerminalAndErasesIt) {
  if (run("command -v script") != 0) GTEST_SKIP() << "needs script, of util-linux";
  write_large_model(20000);
  run("TERM=xterm script -qec 'linprog large.lp --algorithm simplex --max-time 1' /dev/null");
  EXPECT_CONTAINS(out, "\r\x1B[K0.");
  EXPECT_CONTAINS(out.substr(out.rfind("\r\x1B[K")), "MaxTime");
}

#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // these reserve terabytes
TEST_F(Command, EndsWithAMessageWhenMemoryRunsOut) {
  EXPECT_EQ(run("yes 'x + y >= 1' | { ulimit -v 400000; timeout 60 linprog; }"), 7);
  EXPECT_CONTAINS(err, "memory");
}

// Left to itself, OpenBLAS waits for ever for memory that it cannot get.
TEST_F(Command, NeverHangsUnderALimitOnMemory) {
  write_large_model(1000);
  for (const char* kilobytes : {"120000", "200000", "300000"}) {
    const int code = run(std::string("ulimit -v ") + kilobytes + "; timeout 60 linprog large.lp");
    if (code == 0) continue;
    EXPECT_TRUE(code == 7 || code == 127) << kilobytes << ": " << code;  // 127 is the loader's
    EXPECT_NE(err, "");
  }
}
#endif

}  // namespace
}  // namespace linprog
