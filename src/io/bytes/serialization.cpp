// The bytes are a tag, the fields in the order of `transfer`, and a CRC-32 of all that. A list is
// its length and then its items. A change of the fields needs a new tag, and the old must still
// be read.
#include "io/bytes/serialization.h"

#include <fmt/core.h>
#include <zlib.h>
#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <type_traits>
#include "model/error.h"

namespace linprog::core {
namespace {

constexpr int kVersion = 2;

std::string tag_of(std::string_view kind, int version) {
  return fmt::format("linprog {} {}\n", kind, version);
}

template <class T, class Plain>
concept MaybeConst = std::is_same_v<std::remove_const_t<T>, Plain>;

// One list of fields serves the writer and the reader.
void transfer(auto& archive, MaybeConst<Basis> auto& basis) { archive(basis.columns, basis.rows); }

void transfer(auto& archive, MaybeConst<Multipliers> auto& m) {
  archive(m.lower, m.upper, m.ineqlin, m.eqlin);
}

void transfer(auto& archive, MaybeConst<EditableModel> auto& content) {
  auto& model = content.model;
  auto& problem = model.problem;
  archive(problem.matrix.rows, problem.matrix.start, problem.matrix.index, problem.matrix.value,
          problem.cost, problem.lower, problem.upper, problem.row_lower, problem.row_upper,
          problem.offset, model.maximize, model.x0, model.start_basis, model.name,
          model.objective_name, model.column_names, model.row_names, model.column_keys,
          model.row_keys, model.notices, content.next_column_key, content.next_row_key);
  if (archive.version >= 2) archive(model.integer_marks);
}

void transfer(auto& archive, MaybeConst<Result> auto& r) {
  archive(r.exitflag, r.fval, r.x, r.row_activity, r.ray, r.lambda, r.farkas, r.shadow_prices,
          r.reduced_costs, r.basis, r.iterations, r.cg_iterations, r.constraint_violation,
          r.first_order_optimality, r.algorithm, r.message, r.rows, r.columns, r.column_keys,
          r.row_keys);
  if (archive.version >= 2) {
    archive(r.farkas_by_row, r.dual_bound, r.crossover_iterations, r.objective_error, r.precision,
            r.fractions);
  }
}

template <class T>
concept ItemList = requires(T list) {
  list.data();
};
template <class T>
concept OptionalItem = requires(T item) {
  item.has_value();
};

class ByteWriter {
 public:
  void operator()(const auto&... fields) { (write(fields), ...); }

  std::string bytes;
  int version = kVersion;

 private:
  template <class T>
  void write(const T& field) {
    if constexpr (std::is_scalar_v<T>) {
      bytes.append(reinterpret_cast<const char*>(&field), sizeof field);
    } else if constexpr (OptionalItem<T>) {
      write(field.has_value());
      if (field) write(*field);
    } else if constexpr (ItemList<T>) {
      write(std::uint64_t{field.size()});
      for (const auto& item : field) write(item);
    } else {
      transfer(*this, field);
    }
  }
};

void expect_intact(bool holds) {
  if (!holds) throw Error(ErrorKind::syntax, "the serialized data is damaged or cut short");
}

class ByteReader {
 public:
  ByteReader(std::string_view bytes, int their_version) : version(their_version), rest_(bytes) {}
  void operator()(auto&... fields) { (read(fields), ...); }
  bool at_end() const { return rest_.empty(); }

  const int version;

 private:
  template <class T>
  T next() {
    T field{};
    read(field);
    return field;
  }

  template <class T>
  void read(T& field) {
    if constexpr (std::is_same_v<T, bool>) {
      field = next<char>() != 0;
    } else if constexpr (std::is_scalar_v<T>) {
      expect_intact(rest_.size() >= sizeof field);
      std::memcpy(&field, rest_.data(), sizeof field);
      rest_.remove_prefix(sizeof field);
    } else if constexpr (OptionalItem<T>) {
      if (next<bool>()) read(field.emplace());
    } else if constexpr (ItemList<T>) {
      const auto size = next<std::uint64_t>();
      expect_intact(size <= rest_.size());
      field.resize(size);
      for (auto& item : field) read(item);
    } else {
      transfer(*this, field);
    }
  }

  std::string_view rest_;
};

// The checksum catches accidents. These checks keep any other bytes from leading out of an array.
bool fits(const Vector& values, Index size) { return std::ssize(values) == size; }

bool fits(const Basis& basis, Index rows, Index columns) {
  const auto are_statuses = [](const std::vector<BasisStatus>& list, Index size) {
    return std::ssize(list) == size && std::all_of(list.begin(), list.end(), [](BasisStatus s) {
             return s >= BasisStatus::basic && s <= BasisStatus::at_zero;
           });
  };
  return are_statuses(basis.rows, rows) && are_statuses(basis.columns, columns);
}

bool fits(const Multipliers& m, Index rows, Index columns) {
  return fits(m.lower, columns) && fits(m.upper, columns) &&
         std::ssize(m.ineqlin) + std::ssize(m.eqlin) == rows;
}

bool fits(const std::vector<std::string>& names, Index size) {
  return names.empty() || std::ssize(names) == size;
}

bool fits(const std::vector<char>& marks, Index size) {
  return marks.empty() || std::ssize(marks) == size;
}

bool fits(const Keys& keys, Index size) {
  return keys.empty() ||
         (std::ssize(keys) == size && keys.front() >= 0 &&
          std::adjacent_find(keys.begin(), keys.end(), std::greater_equal<>()) == keys.end());
}

template <class T>
bool fits(const std::optional<T>& item, auto... sizes) {
  return !item || fits(*item, sizes...);
}

bool keys_continue(const Keys& keys, Index size, std::int64_t next_key) {
  if (keys.empty()) return next_key == 0 || (next_key > 0 && size == 0);
  return fits(keys, size) && keys.back() < next_key;
}

bool is_well_formed(const CscMatrix& a) {
  if (a.start.empty() || a.start[0] != 0 || !std::is_sorted(a.start.begin(), a.start.end()) ||
      std::ssize(a.index) != a.nonzeros() || !fits(a.value, a.nonzeros())) {
    return false;
  }
  for (Index j = 0; j < a.columns(); ++j) {
    for (Index k = a.start[j], previous = -1; k < a.start[j + 1]; previous = a.index[k++]) {
      if (a.index[k] <= previous || a.index[k] >= a.rows || a.value[k] == 0) return false;
    }
  }
  return true;
}

bool is_well_formed(const EditableModel& content) {
  const Model& model = content.model;
  const Problem& p = model.problem;
  const Index m = p.rows();
  const Index n = p.columns();
  return is_well_formed(p.matrix) && fits(p.cost, n) && fits(p.lower, n) && fits(p.upper, n) &&
         fits(p.row_lower, m) && fits(p.row_upper, m) && fits(model.x0, n) &&
         fits(model.start_basis, m, n) && fits(model.column_names, n) && fits(model.row_names, m) &&
         fits(model.integer_marks, n) &&
         keys_continue(model.column_keys, n, content.next_column_key) &&
         keys_continue(model.row_keys, m, content.next_row_key);
}

bool fractions_fit(const Result& r) {
  const std::array<Index, kExactParts> sizes{1,      r.columns, r.rows,   r.columns,
                                             r.rows, r.columns, r.columns};
  return r.fractions.empty() ||
         std::equal(r.fractions.begin(), r.fractions.end(), sizes.begin(), sizes.end(),
                    [](const auto& texts, Index size) { return fits(texts, size); });
}

bool is_well_formed(const Result& r) {
  const Index m = r.rows;
  const Index n = r.columns;
  return m >= 0 && n >= 0 && fits(r.x, n) && fits(r.ray, n) && fits(r.reduced_costs, n) &&
         fits(r.row_activity, m) && fits(r.shadow_prices, m) && fits(r.lambda, m, n) &&
         fits(r.farkas, m, n) && fits(r.basis, m, n) && fits(r.column_keys, n) &&
         fits(r.row_keys, m) && fits(r.farkas_by_row, m) && fractions_fit(r);
}

std::uint32_t checksum(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

template <class Content>
std::string serialize(std::string_view kind, const Content& content) {
  ByteWriter writer{tag_of(kind, kVersion)};
  writer(content);
  writer(checksum(writer.bytes));
  return std::move(writer.bytes);
}

template <class Content>
Content deserialize(std::string_view kind, std::string_view bytes) {
  int version = kVersion;
  while (version > 0 && !bytes.starts_with(tag_of(kind, version))) --version;
  if (version == 0) {
    throw Error(ErrorKind::syntax,
                fmt::format("the data does not begin with 'linprog {} 1', or a version up to {}",
                            kind, kVersion));
  }
  Content content;
  std::uint32_t sum = 0;
  ByteReader reader(bytes.substr(tag_of(kind, version).size()), version);
  reader(content, sum);
  expect_intact(reader.at_end() && sum == checksum(bytes.substr(0, bytes.size() - sizeof sum)) &&
                is_well_formed(content));
  return content;
}

}  // namespace

std::string problem_to_bytes(const EditableModel& content) { return serialize("problem", content); }

std::string result_to_bytes(const Result& result) { return serialize("result", result); }

EditableModel problem_from_bytes(std::string_view bytes) {
  return deserialize<EditableModel>("problem", bytes);
}

Result result_from_bytes(std::string_view bytes) {
  auto result = deserialize<Result>("result", bytes);
  if (result.exitflag == ExitFlag::optimal) result.dual_bound = result.fval;  // version 1 has none
  return result;
}

}  // namespace linprog::core
