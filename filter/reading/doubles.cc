#include "reading/doubles.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace qrlabel {
namespace {

// In ems.
constexpr double doubled_within = 0.16;
constexpr double shadow_within = 0.6;

void absorb(Cluster& cluster, const Cluster& twin) {
  cluster.doubles.push_back(twin.glyph);
  cluster.doubles.insert(cluster.doubles.end(), twin.doubles.begin(), twin.doubles.end());
}

bool is_shadow(const Cluster& below, const Cluster& above) {
  return below.glyph->text == above.glyph->text &&
         std::abs(below.start - above.start) < shadow_within * above.glyph->size;
}

/// How many clusters at the end of `drawn` are repeated at the start of `next`.
std::size_t repeated_length(std::span<const Cluster> drawn, std::span<const Cluster> next) {
  constexpr std::size_t shortest = 4;
  for (std::size_t length = std::min(drawn.size(), next.size()); length >= shortest; --length) {
    if (std::ranges::equal(drawn.last(length), next.first(length), is_shadow)) {
      return length;
    }
  }
  return 0;
}

/// How far different letters overlap near this one, as they do in condensed text.
double overlap_near(const std::vector<Cluster>& clusters, std::size_t index) {
  constexpr std::size_t reach = 3;
  double overlap = 0;
  for (std::size_t i = std::max(index, reach + 1) - reach;
       i < std::min(index + reach, clusters.size()); ++i) {
    const Glyph& a = *clusters[i - 1].glyph;
    const Glyph& b = *clusters[i].glyph;
    if (a.text != b.text && a.advance > 0 && b.advance > 0) {
      overlap = std::max(overlap, clusters[i - 1].end - clusters[i].start);
    }
  }
  return overlap;
}

bool is_double(const Cluster& first, const std::vector<Cluster>& clusters, std::size_t second) {
  const Glyph& a = *first.glyph;
  const Glyph& b = *clusters[second].glyph;
  if (a.text != b.text || a.advance <= 0 || std::abs(a.size - b.size) >= 0.05 * a.size) {
    return false;
  }
  // Condensed, the "ll" of "roll" stands as close as one letter struck twice.
  const double step = a.advance - (&b == &a + 1 ? overlap_near(clusters, second) : 0);
  return std::abs(first.start - clusters[second].start) <
         std::min(0.6 * step, doubled_within * a.size);
}

}  // namespace

void fold_shadows(std::vector<Cluster>& clusters) {
  std::size_t kept = 0;
  std::size_t pass = 0;  // Where the pen last went back.
  for (std::size_t i = 0; i < clusters.size(); ++i, ++kept) {
    if (kept > 0 && clusters[i].start < clusters[kept - 1].start - clusters[i].glyph->size) {
      const std::span all(clusters);
      const std::size_t length = repeated_length(all.subspan(pass, kept - pass), all.subspan(i));
      // The text is drawn last, and its shadows give way to it.
      pass = kept -= length;
      for (std::size_t n = 0; n < length; ++n) {
        clusters[i + n].doubles = std::move(clusters[kept + n].doubles);
        clusters[i + n].doubles.push_back(clusters[kept + n].glyph);
      }
    }
    if (kept != i) {
      clusters[kept] = std::move(clusters[i]);
    }
  }
  clusters.resize(kept);
}

void fold_doubles(std::vector<Cluster>& clusters) {
  std::vector<Cluster> kept;
  kept.reserve(clusters.size());
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    if (!kept.empty() && is_double(kept.back(), clusters, i)) {
      absorb(kept.back(), clusters[i]);
    } else {
      kept.push_back(clusters[i]);
    }
  }
  clusters = std::move(kept);
}

}  // namespace qrlabel
