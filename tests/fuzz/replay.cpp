// Gives each file of a folder to a fuzz target, without libFuzzer.
#include <cstdint>
#include <cstdio>

#include "support/scratch_folder.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int count, char** arguments) {
  if (count != 2) return 2;
  int replayed = 0;
  for (const auto& file : std::filesystem::directory_iterator(arguments[1])) {
    std::fprintf(stderr, "%s\n", file.path().c_str());
    const std::string bytes = linprog::file_content(file.path());
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
    ++replayed;
  }
  return replayed > 0 ? 0 : 1;
}
