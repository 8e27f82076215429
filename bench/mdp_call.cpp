// Prints the seconds of `solve` on the model of a file, as an Mdp and as a PackedMdp, and the lower
// bound that it gives for the last state but one.
#include <iostream>

#include "stopwatch.hpp"
#include "zform/zform.hpp"

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const zform::Input input = zform::read_file(arguments[1]);
  zform::MdpResult plain;
  zform::MdpResult packed;
  std::cout << zform::bench::seconds_of([&] { plain = solve(input.mdp.value()); }) << ' '
            << zform::bench::seconds_of([&] { packed = solve(input.model.value()); }) << ' ';
  const zform::ValueList& values = plain.exact ? plain.values : plain.lower;
  std::cout << values[values.size() - 2] << '\n';
}
