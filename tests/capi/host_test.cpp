// The library as a guest in another program's process.
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cfenv>
#include <clocale>
#include <csignal>
#include <fstream>
#include <future>
#include <locale>
#include <thread>

#include "capi/samples.h"
#include "system/openblas.h"

namespace linprog {
namespace {

Options on_two_threads(const char* algorithm) { return quiet(algorithm).set("Threads", 2); }

// Reads, solves in every way, analyses and writes. Returns all the bits that came out.
std::string exercise() {
  const Problem problem = Problem::read_memory(solvable(20, 30).write_memory(LINPROG_FORMAT_MPS));
  std::string bits = Problem::read_memory(problem.write_memory(LINPROG_FORMAT_LP))
                         .write_memory(LINPROG_FORMAT_MPS);
  for (const char* algorithm : kAlgorithms) {
    const Result result = problem.solve(quiet(algorithm).set("TolCon", "0.5e-7"));
    EXPECT_TRUE(result.is_optimal()) << algorithm;
    bits += detail::make_text(linprog_result_write_memory, result.handle(), problem.handle(),
                              LINPROG_FORMAT_JSON);
    bits.append(reinterpret_cast<const char*>(problem.ranging(result)->cost->to), sizeof(double));
  }
  return bits + bytes_of(large_problem().solve(on_two_threads("interior-point")));
}

const std::string& undisturbed_bits() {
  static const std::string kBits = exercise();
  return kBits;
}

TEST(Host, NothingIsPrintedButThroughTheLog) {
  std::string log;
  Options talkative{{"Display", "iter"}, {"Diagnostics", "on"}};
  talkative.on_log([&](std::string_view line) { log += line; });
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  exercise();
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    talkative.set("Algorithm", kAlgorithms[seed % kAlgorithms.size()]);
    from_core(core::random_problem(seed)).solve(talkative);
  }
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_NE(log.find("infeasible"), std::string::npos);

  testing::internal::CaptureStdout();
  const Result result = first_example().solve();
  EXPECT_EQ(testing::internal::GetCapturedStdout(), result.output().message + std::string("\n"));
}

std::vector<std::pair<void*, int>> signal_actions() {
  std::vector<std::pair<void*, int>> actions;
  for (const int signal : {SIGINT, SIGTERM, SIGABRT, SIGFPE, SIGSEGV, SIGPIPE, SIGCHLD}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    actions.emplace_back(reinterpret_cast<void*>(action.sa_sigaction), action.sa_flags);
  }
  return actions;
}

TEST(Host, SignalsRandAndTheSettingOfBlasStayAsTheyWere) {
  struct sigaction ours {};
  struct sigaction earlier {};
  ours.sa_sigaction = [](int, siginfo_t*, void*) { _exit(1); };
  ours.sa_flags = SA_SIGINFO;
  sigaction(SIGTERM, &ours, &earlier);
  const auto actions = signal_actions();
  const int blas_threads = openblas_get_num_threads();
  openblas_set_num_threads(3);
  const auto thread_settings = [] {
    if (omp_get_max_threads == nullptr) return std::array{openblas_get_num_threads(), 0, 0};
    return std::array{openblas_get_num_threads(), omp_get_max_threads(),
                      omp_get_max_active_levels()};
  };
  if (omp_set_num_threads != nullptr) omp_set_num_threads(4);
  const std::array settings = thread_settings();
  std::srand(5);
  const int next_random = std::rand();  // NOLINT(cert-msc50-cpp): the host's own use
  std::srand(5);

  EXPECT_TRUE(exercise() == undisturbed_bits());

  EXPECT_EQ(std::rand(), next_random);  // NOLINT(cert-msc50-cpp)
  EXPECT_EQ(signal_actions(), actions);
  EXPECT_EQ(thread_settings(), settings);
  openblas_set_num_threads(blas_threads);
  sigaction(SIGTERM, &earlier, nullptr);
}

TEST(Host, ADecimalCommaChangesNothing) {
  const std::string& expected = undisturbed_bits();
  const ScratchFolder folder;
  std::ofstream(folder / "characters") << "CHARMAP\n<U0000>..<U007F> \\x00\nEND CHARMAP\n";
  std::ofstream(folder / "rules")
      << "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n";
  const std::string command =
      "cd " + folder / "" + " && localedef --force --quiet -f ./characters -i ./rules ./comma";
  ASSERT_NE(std::system(command.c_str()), -1);
  setenv("LOCPATH", (folder / "").c_str(), 1);
  const bool has_locale = std::setlocale(LC_NUMERIC, "comma") != nullptr;
  unsetenv("LOCPATH");
  if (!has_locale) GTEST_SKIP() << "localedef cannot make a locale here";
  struct Comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
  };
  std::locale::global(std::locale(std::locale::classic(), new Comma));

  EXPECT_TRUE(exercise() == expected);

  EXPECT_EQ(std::to_string(0.5), "0,500000");
  std::locale::global(std::locale::classic());
}

TEST(Host, TheFloatingPointModeNeitherChangesNorMatters) {
  const Problem problem = solvable(20, 30);
  for (const char* algorithm : kAlgorithms) {
    const Options options = quiet(algorithm);
    const Result expected = problem.solve(options);
    std::fenv_t earlier{};
    std::feholdexcept(&earlier);
    std::fesetround(FE_UPWARD);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    const std::array before{std::fegetround(), fegetexcept(), std::fetestexcept(FE_ALL_EXCEPT)};
    const Result result = problem.solve(options);
    const std::array after{std::fegetround(), fegetexcept(), std::fetestexcept(FE_ALL_EXCEPT)};
    std::fesetenv(&earlier);
    EXPECT_EQ(after, before) << algorithm;
    EXPECT_TRUE(bytes_of(result) == bytes_of(expected)) << algorithm;
  }
}

TEST(Host, AChildOfForkSolves) {
  const std::string& expected = undisturbed_bits();
  const pid_t child = fork();
  ASSERT_NE(child, -1);
  if (child == 0) {
    alarm(120);  // a hang would otherwise outlive the test
    _exit(exercise() == expected ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

TEST(Host, AChildForkedDuringASolveMayChangeThatProblem) {
  Problem problem = first_example();
  const auto childs_status = [&] {
    const pid_t child = fork();
    if (child == 0) {
      const std::int64_t column = 0;
      const double cost = -50;
      _exit(linprog_problem_change_costs(problem.handle(), 1, &column, &cost));
    }
    int status = -1;
    waitpid(child, &status, 0);
    return WEXITSTATUS(status);
  };
  int forks = 0;
  problem.solve(Options{{"Display", "final"}}.on_log([&](std::string_view) {
    EXPECT_EQ(std::async(std::launch::async, childs_status).get(), LINPROG_OK);
    // The solve goes on in a child of its own thread.
    EXPECT_EQ(childs_status(), LINPROG_ERROR_ARGUMENT);
    ++forks;
  }));
  EXPECT_GT(forks, 0);
}

TEST(Host, ASolveGoesOnWhenNoThreadCanStart) {
  const Problem problem = large_problem();
  const auto threads = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  problem.solve(quiet("interior-point").set("Threads", 1));  // OpenBLAS may start its own
  const std::ptrdiff_t threads_before = threads();
  std::ptrdiff_t most_threads = 0;
  problem.solve(on_two_threads("interior-point").on_progress([&](const linprog_progress&) {
    most_threads = std::max(most_threads, threads());
    return false;
  }));
  ASSERT_GT(most_threads, threads_before);
  const double optimum = problem.solve(on_two_threads("interior-point")).fval();
  pthread_attr_t earlier{};
  pthread_attr_t impossible{};
  pthread_getattr_default_np(&earlier);
  pthread_attr_init(&impossible);
  pthread_attr_setstacksize(&impossible, std::size_t{1} << 60);
  pthread_setattr_default_np(&impossible);
  EXPECT_THROW(std::thread([] {}).join(), std::system_error);
  for (const char* algorithm : {"interior-point", "auto"}) {
    EXPECT_NO_THROW(expect_same_optimum(problem.solve(on_two_threads(algorithm)).fval(), optimum));
  }
  pthread_setattr_default_np(&earlier);
  pthread_attr_destroy(&impossible);
  pthread_attr_destroy(&earlier);
}

void on_eight_threads(const std::function<void(int)>& work) {
  std::array<std::thread, 8> threads;
  for (int k = 0; k < std::ssize(threads); ++k) threads[k] = std::thread(work, k);
  for (std::thread& thread : threads) thread.join();
}

TEST(Host, EightThreadsGetTheBitsOfASerialRun) {
  const std::vector<Problem> problems{solvable(25, 40, 1), solvable(30, 20, 2)};
  for (const char* algorithm : kAlgorithms) {
    const Options options = on_two_threads(algorithm);
    const std::array serial{bytes_of(problems[0].solve(options)),
                            bytes_of(problems[1].solve(options))};
    on_eight_threads([&](int thread) {
      for (int k = thread; k < thread + 4; ++k) {
        EXPECT_TRUE(bytes_of(problems[k % 2].solve(options)) == serial[k % 2]) << algorithm;
      }
    });
  }
  const Problem large = large_problem();
  const Options options = on_two_threads("interior-point");
  const std::string serial = bytes_of(large.solve(options));
  on_eight_threads([&](int) { EXPECT_TRUE(bytes_of(large.solve(options)) == serial); });
}

TEST(Host, EightThreadsSolveAgainFromOneResult) {
  const Problem problem = solvable(25, 40);
  const Result earlier = problem.solve(quiet());
  on_eight_threads([&](int thread) {
    Problem changed = problem;
    changed.change_bounds(thread, -50, 50).change_cost(thread, thread - 4);
    const Result afresh = changed.solve(quiet());
    const Result again = changed.solve_again(earlier, quiet());
    ASSERT_EQ(again.exitflag(), afresh.exitflag());
    if (afresh.is_optimal()) expect_same_optimum(again.fval(), afresh.fval());
  });
}

TEST(Host, EachThreadHasItsOwnLastError) {
  on_eight_threads([](int thread) {
    linprog_problem* problem = nullptr;
    EXPECT_STREQ(linprog_last_error(), "");
    const linprog_status status = linprog_problem_create(-1 - thread, nullptr, &problem);
    std::this_thread::yield();
    EXPECT_TRUE(is_refused(status, "n is " + std::to_string(-1 - thread)));
  });
}

}  // namespace
}  // namespace linprog
