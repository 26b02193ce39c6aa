// An adapter for `schedproof oracle`, with or without --persistent. Put your solver in `solve`.
//
//   c++ -O2 -std=c++17 -o solver solver.cpp
//   schedproof oracle --persistent --precedences -- ./solver
//
// The oracle sends only whole numbers and no names, so no JSON library is needed.

#include <algorithm>
#include <cctype>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

using Row = std::vector<std::int64_t>;

struct Instance {
  std::vector<Row> p, w;  // a row for each scenario
  Row precedences;        // before, after, before, after, ...
};

// Each number belongs to the last key in front of it. Other keys are skipped.
Instance parse(const std::string& line) {
  Instance instance;
  Row* row = nullptr;
  for (std::size_t at = 0; at < line.size();) {
    if (line[at] == '"') {
      const std::size_t end = line.find('"', at + 1);
      const std::string key = line.substr(at + 1, end - at - 1);
      row = key == "p"             ? &instance.p.emplace_back()
            : key == "w"           ? &instance.w.emplace_back()
            : key == "precedences" ? &instance.precedences
                                   : nullptr;
      at = end + 1;
    } else if (row && std::isdigit(line[at])) {
      row->push_back(0);
      while (std::isdigit(line[at])) row->back() = 10 * row->back() + (line[at++] - '0');
    } else {
      ++at;
    }
  }
  return instance;
}

std::int64_t worst_cost(const Instance& instance, const std::vector<int>& order) {
  std::int64_t worst = 0;
  for (std::size_t s = 0; s < instance.p.size(); ++s) {
    std::int64_t clock = 0, cost = 0;
    for (int job : order) {
      clock += instance.p[s][job];
      cost += instance.w[s][job] * clock;
    }
    worst = std::max(worst, cost);
  }
  return worst;
}

bool keeps_precedences(const Instance& instance, const std::vector<int>& order) {
  const auto place = [&](std::int64_t job) { return std::find(order.begin(), order.end(), job); };
  for (std::size_t arc = 0; arc < instance.precedences.size(); arc += 2)
    if (place(instance.precedences[arc]) > place(instance.precedences[arc + 1])) return false;
  return true;
}

// Tries every order.
std::vector<int> solve(const Instance& instance) {
  std::vector<int> order(instance.p[0].size()), best;
  std::iota(order.begin(), order.end(), 0);
  std::int64_t least = 0;
  do {
    if (!keeps_precedences(instance, order)) continue;
    const std::int64_t cost = worst_cost(instance, order);
    if (best.empty() || cost < least) {
      best = order;
      least = cost;
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    const Instance instance = parse(line);
    const std::vector<int> order = solve(instance);
    std::cout << "{\"order\": [";
    for (std::size_t k = 0; k < order.size(); ++k) std::cout << (k ? ", " : "") << order[k];
    // std::endl flushes, which --persistent needs.
    std::cout << "], \"value\": " << worst_cost(instance, order) << "}" << std::endl;
  }
}
