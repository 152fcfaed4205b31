#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "evenhand/error.hpp"
#include "instance/message.hpp"

// Reads JSON once from front to back, with numbers as they were written. This is the only code
// that sees simdjson. Errors are InputError with the cause; JsonDocument::place() says where.
namespace evenhand {

// A callable that is borrowed for the length of one call, so that passing it allocates nothing.
template <class... Arguments>
class Visitor {
 public:
  template <class Callable>
  Visitor(const Callable& callable)  // NOLINT(google-explicit-constructor)
      : callable_(&callable), call_([](const void* erased, Arguments... arguments) {
          (*static_cast<const Callable*>(erased))(arguments...);
        }) {}

  void operator()(Arguments... arguments) const { call_(callable_, arguments...); }

 private:
  const void* callable_;
  void (*call_)(const void*, Arguments...);
};

// A value, which may be read once, during the visit that offers it. Reading it as another kind
// than it has is an error. Strings stay valid until the document's next pass.
class JsonValue {
 public:
  enum class Kind { kObject, kArray, kString, kNumber, kBoolean, kNull };
  struct Cursor;

  explicit JsonValue(Cursor& cursor) : cursor_(&cursor) {}

  Kind kind() const;
  std::string_view string() const;
  std::string_view number() const;
  bool boolean() const;
  void elements(Visitor<JsonValue> visit) const;
  void members(Visitor<std::string_view, JsonValue> visit) const;
  // Checks the syntax of a value that nobody wants.
  void skip(int depth = 0) const;

 private:
  void require(Kind wanted) const;

  Cursor* cursor_;
};

class JsonDocument {
 public:
  // Takes UTF-8 or UTF-16, with or without a byte-order mark, or else the given encoding.
  explicit JsonDocument(std::string bytes, std::string_view encoding = {});
  ~JsonDocument();

  // One pass over the outermost object. Values that are not read are not checked.
  void members(Visitor<std::string_view, JsonValue> visit);

  // The line and column last read.
  std::string place() const;
  // The error, in the named file at that place.
  InputError located(const std::string& file, const InputError& error) const;
  // For a fault that shows only later: point_at() makes a marked place the one last read.
  using Mark = const char*;
  Mark mark() const;
  void point_at(Mark mark);
  // Set when the encoding is a guess.
  const Message& warning() const;

  struct State;

 private:
  std::unique_ptr<State> state_;
};

// The keys that one object may have, and those that it has shown so far.
class JsonKeys {
 public:
  explicit JsonKeys(std::span<const std::string_view> known) : known_(known) {}

  // The key's position among the known ones. An unknown or repeated key is an error.
  std::size_t enter(std::string_view key);
  bool knows(std::string_view key) const;
  bool has(std::size_t position) const { return (seen_ >> position & 1) != 0; }
  void require(std::size_t position) const;

 private:
  std::span<const std::string_view> known_;
  std::uint32_t seen_ = 0;
};

}  // namespace evenhand
