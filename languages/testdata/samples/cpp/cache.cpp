// A cache that drops what was used least recently.
#pragma once

#include <list>
#include <optional>
#include <unordered_map>

namespace store::detail {

enum class Outcome : unsigned char { hit, miss };

template <typename T>
concept Hashable = requires(const T& value) {
    { std::hash<T>{}(value) } -> std::convertible_to<std::size_t>;
};

class STORE_API Counter {
public:
    virtual ~Counter() = default;
    virtual void count(Outcome outcome) noexcept = 0;
};

template <Hashable Key, typename Value, std::size_t Limit = 64>
class Cache final : public Counter {
public:
    using Entry = std::pair<Key, Value>;

    explicit Cache(std::string name) : name_(std::move(name)), hits_{0} {}
    Cache(const Cache&) = delete;

    [[nodiscard]] std::optional<Value> find(const Key& key) {
        if (auto it = index_.find(key); it != index_.end()) {
            entries_.splice(entries_.begin(), entries_, it->second);
            count(Outcome::hit);
            return it->second->second;
        }
        return std::nullopt;
    }

    template <typename... Args>
    Value& emplace(Key key, Args&&... args);

    void count(Outcome outcome) noexcept override {
        hits_ += static_cast<int>(outcome == Outcome::hit);
    }

    explicit operator bool() const { return !entries_.empty(); }
    auto operator<=>(const Cache& other) const = default;

private:
    std::string name_;
    int hits_ = 0;
    std::list<Entry> entries_;
    std::unordered_map<Key, typename std::list<Entry>::iterator> index_;
#ifndef NDEBUG
    mutable std::vector<std::vector<Key>> history_;
#endif
};

template <Hashable Key, typename Value, std::size_t Limit>
template <typename... Args>
Value& Cache<Key, Value, Limit>::emplace(Key key, Args&&... args) {
    while (entries_.size() >= Limit) {
        const auto& [oldest, value] = entries_.back();
        index_.erase(oldest);
        entries_.pop_back();
    }
    try {
        entries_.emplace_front(key, Value(std::forward<Args>(args)...));
    } catch (const std::bad_alloc& error) {
        throw std::runtime_error(R"(no room for "one" more)");
    }
    return (index_[key] = entries_.begin())->second;
}

}  // namespace store::detail

int main() {
    auto* cache = new store::detail::Cache<int, long>("squares");
    auto square = [&cache, offset = 1'000](int n) -> long {
        return cache->emplace(n, n * n + offset);
    };
    for (int n : {1, 2, 3}) {
        std::cout << square(n) << '\n';
    }
    delete cache;
    return 0;
}
