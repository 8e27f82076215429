// How a question ends without an answer.
#pragma once

#include <new>
#include <stdexcept>
#include <string>

#include "zform/error.hpp"

namespace zform::detail {

/// Unwinds a question that cannot go on. `what()` is the reason.
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The body of every public question. If time or memory runs out and the question has not caught
/// that itself, the result is an undecided one with this reason.
template <class Question>
auto or_undecided(const Question& question) {
  decltype(question()) result;
  try {
    return question();
  } catch (const Undecided& undecided) {
    result.reason = undecided.what();
  } catch (const std::bad_alloc&) {
    result.reason = "memory ran out";  // Short enough to need no allocation.
  }
  return result;
}

/// The body of a public function that has no time limit and no undecided result.
template <class Work>
auto or_memory_error(const char* place, const Work& work) {
  try {
    return work();
  } catch (const Undecided& shortage) {
    throw MemoryError(place, shortage.what());
  }
}

}  // namespace zform::detail
