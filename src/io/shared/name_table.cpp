#include "io/shared/name_table.h"

namespace linprog::core {

std::pair<Index, bool> NameTable::insert(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[slot_of(name, hash)];
  if (slot.number != kAbsent) return {slot.number, false};
  names_.emplace_back(name);
  slot = {hash, size() - 1};
  return {slot.number, true};
}

std::size_t NameTable::slot_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.number == kAbsent || (slot.hash == hash && names_[slot.number] == name)) return at;
  }
}

void NameTable::grow() {
  std::vector<Slot> larger(2 * slots_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot& slot : slots_) {
    if (slot.number == kAbsent) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].number != kAbsent) at = (at + 1) & mask;
    larger[at] = slot;
  }
  slots_ = std::move(larger);
}

}  // namespace linprog::core
