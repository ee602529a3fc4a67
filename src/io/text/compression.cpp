#include "io/text/compression.h"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

#include "io/text/text.h"
#include "model/error.h"

namespace linprog::core {
namespace {

struct PackingMarks {
  Packing packing;
  std::string_view magic, extension;
};
constexpr std::array<PackingMarks, 3> kPackingMarks{{
    {Packing::gzip, "\x1F\x8B", ".gz"},
    {Packing::bzip2, "BZh", ".bz2"},
    {Packing::xz, "\xFD\x37zXZ", ".xz"},
}};

enum class Coding { pack, unpack };

// What one of the three libraries means by its return codes.
struct ReturnCodes {
  int stream_end, out_of_memory;
};
constexpr std::size_t kCodingPieceSize = 1U << 16U;

// With valid arguments, a library fails to start only for want of memory.
void require_started(int code) {
  if (code != 0) throw std::bad_alloc();
}

// Runs one stream to its end and removes what it used from `input`. The libraries name the fields
// of their streams alike. `step` is told whether it has the last of the input.
template <class Stream, class Step>
bool pump(Stream& stream, ReturnCodes codes, std::string_view& input, const ByteSink& sink,
          Step step) {
  std::string output(kCodingPieceSize, '\0');
  for (;;) {
    const std::size_t offered = std::min(input.size(), kCodingPieceSize);
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(input.data()));
    stream.avail_in = static_cast<unsigned>(offered);
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
    stream.avail_out = kCodingPieceSize;
    const int code = step(offered == input.size());
    if (code == codes.out_of_memory) throw std::bad_alloc();
    const std::size_t used = offered - stream.avail_in;
    const std::size_t made = kCodingPieceSize - stream.avail_out;
    input.remove_prefix(used);
    sink(std::string_view(output).substr(0, made));
    if (code == codes.stream_end) return true;
    // After an error each library stands still, as it does at the end of a stream cut short.
    if (code < 0 || used + made == 0) return false;
  }
}

bool code_gzip(Coding coding, std::string_view& input, const ByteSink& sink) {
  constexpr int kWindowWithGzipHeader = MAX_WBITS + 16;
  const bool packs = coding == Coding::pack;
  z_stream stream{};
  require_started(packs ? deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
                                       kWindowWithGzipHeader, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY)
                        : inflateInit2(&stream, kWindowWithGzipHeader));
  const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, packs ? deflateEnd : inflateEnd);
  return pump(stream, {Z_STREAM_END, Z_MEM_ERROR}, input, sink, [&](bool last) {
    return packs ? deflate(&stream, last ? Z_FINISH : Z_NO_FLUSH) : inflate(&stream, Z_NO_FLUSH);
  });
}

bool code_bzip2(Coding coding, std::string_view& input, const ByteSink& sink) {
  constexpr int kLargestBlocks = 9;
  const bool packs = coding == Coding::pack;
  bz_stream stream{};
  require_started(packs ? BZ2_bzCompressInit(&stream, kLargestBlocks, 0, 0)
                        : BZ2_bzDecompressInit(&stream, 0, 0));
  const std::unique_ptr<bz_stream, int (*)(bz_stream*)> end(
      &stream, packs ? BZ2_bzCompressEnd : BZ2_bzDecompressEnd);
  return pump(stream, {BZ_STREAM_END, BZ_MEM_ERROR}, input, sink, [&](bool last) {
    return packs ? BZ2_bzCompress(&stream, last ? BZ_FINISH : BZ_RUN) : BZ2_bzDecompress(&stream);
  });
}

bool code_xz(Coding coding, std::string_view& input, const ByteSink& sink) {
  constexpr std::uint32_t kQuickPreset = 3;
  // Of a large dictionary only as much is touched as the text is long, and that has its own limit.
  constexpr std::uint64_t kDecoderMemory = UINT64_MAX;
  lzma_stream stream{};
  require_started(coding == Coding::pack
                      ? lzma_easy_encoder(&stream, kQuickPreset, LZMA_CHECK_CRC64)
                      : lzma_stream_decoder(&stream, kDecoderMemory, LZMA_CONCATENATED));
  const std::unique_ptr<lzma_stream, void (*)(lzma_stream*)> end(&stream, lzma_end);
  return pump(stream, {LZMA_STREAM_END, LZMA_MEM_ERROR}, input, sink, [&](bool last) {
    const lzma_ret code = lzma_code(&stream, last ? LZMA_FINISH : LZMA_RUN);
    const bool expected = code == LZMA_OK || code == LZMA_STREAM_END || code == LZMA_MEM_ERROR;
    return expected ? static_cast<int>(code) : -1;
  });
}

bool code_stream(Packing packing, Coding coding, std::string_view& input, const ByteSink& sink) {
  switch (packing) {
    case Packing::gzip: return code_gzip(coding, input, sink);
    case Packing::bzip2: return code_bzip2(coding, input, sink);
    case Packing::xz: break;
  }
  return code_xz(coding, input, sink);
}

bool remove_extension(std::string_view& path, std::string_view extension) {
  const std::size_t stem = path.size() - std::min(path.size(), extension.size());
  if (!same_word(path.substr(stem), extension)) return false;
  path = path.substr(0, stem);
  return true;
}

std::optional<Packing> remove_packing_extension(std::string_view& path) {
  for (const PackingMarks& marks : kPackingMarks) {
    if (remove_extension(path, marks.extension)) return marks.packing;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Packing> packing_of_content(std::string_view bytes) {
  for (const PackingMarks& marks : kPackingMarks) {
    if (bytes.starts_with(marks.magic)) return marks.packing;
  }
  return std::nullopt;
}

bool unpack(Packing packing, std::string_view bytes, const ByteSink& sink) {
  do {
    if (!code_stream(packing, Coding::unpack, bytes, sink)) return false;
  } while (packing_of_content(bytes) == packing);
  return true;
}

std::string pack(Packing packing, std::string_view bytes) {
  std::string packed;
  if (!code_stream(packing, Coding::pack, bytes, [&](std::string_view part) { packed += part; })) {
    throw Error(ErrorKind::internal, "the compression library refused the text");
  }
  return packed;
}

bool has_extension(std::string_view path, std::string_view extension) {
  remove_packing_extension(path);
  return remove_extension(path, extension);
}

void save_text(const std::string& path, std::string_view text) {
  std::string_view stem = path;
  if (const std::optional<Packing> packing = remove_packing_extension(stem)) {
    replace_file(path, pack(*packing, text));
  } else {
    replace_file(path, text);
  }
}

}  // namespace linprog::core
