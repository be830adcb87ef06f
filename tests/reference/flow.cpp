// The flow relaxation, on a full matrix of capacities.
#include "rules.hh"

#include <limits>
#include <set>

namespace Reference {
namespace {

class FlowNetwork {
public:
  static constexpr std::size_t source = 0, sink = 1;

  std::size_t add_node();
  void add_arc(std::size_t from, std::size_t to, Value capacity) { left_[from][to] += capacity; }
  /// Uses up the capacities.
  Value maximum_flow();

private:
  std::vector<std::vector<Value>> left_{{0, 0}, {0, 0}};
};

std::size_t FlowNetwork::add_node() {
  for (std::vector<Value> &row : left_)
    row.push_back(0);
  left_.emplace_back(left_.size() + 1, 0);
  return left_.size() - 1;
}

Value FlowNetwork::maximum_flow() {
  const std::size_t unseen = left_.size();
  for (Value total = 0;;) {
    std::vector<std::size_t> parent(left_.size(), unseen), queue{source};
    parent[source] = source;
    for (std::size_t head = 0; head < queue.size() && parent[sink] == unseen; head++)
      for (std::size_t v = 0; v < left_.size(); v++)
        if (parent[v] == unseen && left_[queue[head]][v] > 0) {
          parent[v] = queue[head];
          queue.push_back(v);
        }
    if (parent[sink] == unseen)
      return total;
    Value sent = std::numeric_limits<Value>::max();
    for (std::size_t v = sink; v != source; v = parent[v])
      sent = std::min(sent, left_[parent[v]][v]);
    for (std::size_t v = sink; v != source; v = parent[v]) {
      left_[parent[v]][v] -= sent;
      left_[v][parent[v]] += sent;
    }
    total += sent;
  }
}

} // namespace

void flow_check(const Resource &before, Resource &after) {
  FlowNetwork network;
  std::vector<std::pair<Job, std::size_t>> nodes;
  std::set<Value> cuts;
  Value energy = 0;
  for (const Job &job : jobs(before))
    if (job.present) {
      network.add_arc(FlowNetwork::source, nodes.emplace_back(job, network.add_node()).second,
                      job.energy());
      energy += job.energy();
      cuts.insert({job.est, job.lct});
    }
  const std::vector<Value> times(cuts.begin(), cuts.end());
  for (std::size_t k = 1; k < times.size(); k++) {
    const std::size_t segment = network.add_node();
    const Value length = times[k] - times[k - 1];
    network.add_arc(segment, FlowNetwork::sink, before.capacity.max * length);
    for (const auto &[job, node] : nodes)
      if (job.est <= times[k - 1] && times[k] <= job.lct)
        network.add_arc(node, segment, job.c * length);
  }
  after.failed = after.failed || network.maximum_flow() < energy;
}

} // namespace Reference
