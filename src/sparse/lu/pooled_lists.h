#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "sparse/types.h"

namespace linprog::core {

// Many short lists in one array. A list that outgrows its place moves to the end. The array is
// kept from one use to the next, so that allocation soon stops. Growth invalidates every span.
template <class Item>
class PooledLists {
 public:
  PooledLists() = default;
  // A copy leaves out the room that no list has.
  PooledLists(const PooledLists& other)
      : places_(other.places_),
        pool_(other.pool_.begin(), other.pool_.begin() + other.used_),
        used_(other.used_) {}
  PooledLists& operator=(const PooledLists& other) {
    if (this == &other) return *this;
    places_ = other.places_;
    reserve_like(other);
    std::copy_n(other.pool_.begin(), other.used_, pool_.begin());
    used_ = other.used_;
    return *this;
  }
  PooledLists(PooledLists&&) noexcept = default;
  PooledLists& operator=(PooledLists&&) noexcept = default;
  ~PooledLists() = default;

  void reserve_like(const PooledLists& other) { grow_pool(other.used_ - used_); }

  // Leaves `count` empty lists without room.
  void reset(Index count) {
    places_.assign(count, Place{});
    used_ = 0;
  }

  std::span<Item> operator[](Index list) {
    return {pool_.data() + places_[list].begin, static_cast<size_t>(places_[list].size)};
  }
  std::span<const Item> operator[](Index list) const {
    return {pool_.data() + places_[list].begin, static_cast<size_t>(places_[list].size)};
  }
  Index size(Index list) const { return places_[list].size; }

  // Gives an empty list room for exactly `capacity` items.
  void open(Index list, Index capacity) {
    grow_pool(capacity);
    places_[list] = {used_, 0, capacity};
    used_ += capacity;
  }

  void make_room(Index list, Index extra) {
    const Place old = places_[list];
    if (old.size + extra <= old.capacity) return;
    open(list, 2 * old.size + extra + kSpareRoom);
    std::copy_n(pool_.data() + old.begin, old.size, pool_.data() + places_[list].begin);
    places_[list].size = old.size;
  }

  // The list must have room.
  void place(Index list, Item item) {
    Place& at = places_[list];
    pool_[at.begin + at.size++] = item;
  }

  void push(Index list, Item item) {
    make_room(list, 1);
    place(list, item);
  }

  // The last item takes the place of the removed one.
  void remove(Index list, Item item) {
    const auto items = (*this)[list];
    *std::find(items.begin(), items.end(), item) = items.back();
    --places_[list].size;
  }

  // Within the list's room.
  void resize(Index list, Index size) { places_[list].size = size; }

 private:
  static constexpr Index kSpareRoom = 3;
  static constexpr std::int64_t kLeastGrowth = 128;

  struct Place {
    std::int64_t begin = 0;
    Index size = 0, capacity = 0;
  };

  void grow_pool(std::int64_t extra) {
    const std::int64_t needed = used_ + extra;
    if (needed > std::ssize(pool_)) pool_.resize(needed + needed / 2 + kLeastGrowth);
  }

  std::vector<Place> places_;
  std::vector<Item> pool_;
  std::int64_t used_ = 0;
};

}  // namespace linprog::core
