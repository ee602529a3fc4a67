#include "io/mps/mps_records.h"

#include <fmt/core.h>

#include "io/text/text.h"

namespace linprog::core {
namespace {

std::string_view take_characters(std::string_view& text, std::size_t count) {
  const std::string_view before = text;
  for (; count > 0 && !text.empty(); --count) take_character(text);
  return before.substr(0, before.size() - text.size());
}

}  // namespace

std::string_view MpsRecord::after_first_field() const {
  std::string_view rest = line;
  take_word(rest);
  return trim(rest);
}

bool MpsRecords::next(MpsRecord& record) {
  while (!rest_.empty()) {
    record.line = take_line(rest_);
    if (record.line.starts_with('*')) continue;
    std::string_view words = record.line;
    if (layout_ == MpsLayout::fixed) words = record.line = take_characters(words, kMpsCardWidth);
    for (record.size = 0; record.size < MpsRecord::kMaxFields; ++record.size) {
      record.fields[record.size] = take_word(words);
      if (record.fields[record.size].empty()) break;
    }
    if (record.size > 0) return true;
  }
  return false;
}

int MpsRecords::split_in_columns(MpsRecord& record) {
  struct Span {
    std::size_t gap, width;
  };
  // Columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61.
  constexpr std::array<Span, 7> kSpans{{{1, 2}, {1, 8}, {2, 8}, {2, 12}, {3, 8}, {2, 12}, {11, 0}}};
  std::string_view rest = record.line;
  record.size = 0;
  for (const Span span : kSpans) {
    const std::string_view from_gap = rest;
    if (!trim(take_characters(rest, span.gap)).empty()) {
      record.fields[record.size] = trim(from_gap);
      return record.size++;
    }
    const std::string_view field = trim(take_characters(rest, span.width));
    if (!field.empty()) record.fields[record.size++] = field;
  }
  return record.size;
}

void MpsRecords::fail_expecting(const MpsRecord& record, const char* expected) const {
  source_.fail(record.line,
               fmt::format("expected {}, found {}", expected, in_quotes(trim(record.line))));
}

}  // namespace linprog::core
