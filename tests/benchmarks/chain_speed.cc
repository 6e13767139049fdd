// Our filter beside CUPS's own chain, on 4x6 in labels. Usage: chain_speed [FOLDER], where the
// jobs are then left for a profiler.
#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "decoders/decoders.h"
#include "support/drawn_codes.h"
#include "support/pdf.h"
#include "support/scanners.h"
#include "support/shipping_labels.h"
#include "support/stock_chain.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string payload(int label) { return fmt::format("https://example.com/parcel/{:06}", label); }
std::string markup(int label) { return fmt::format("[[qr:{}]]", payload(label)); }

std::vector<std::string> lines(int label) {
  return {"Northgate Supplies Ltd",
          fmt::format("Order {:06}", 7 * label),
          fmt::format("{} Harbour Road", 1 + label % 300),
          "Unit 4, Riverside Park",
          fmt::format("Leeds LS{} {}QT", label % 29, label % 9),
          "United Kingdom",
          fmt::format("Weight {}.{} kg", label % 31, label % 10),
          fmt::format("Parcel {} of {}", 1 + label % 3, 3),
          "Keep dry, this way up"};
}

std::string text_job(int labels) {
  std::string job;
  for (int label = 0; label < labels; ++label) {
    for (const std::string& line : lines(label)) {
      job += line + '\n';
    }
    job += markup(label) + "\n\f";
  }
  return job;
}

/// Ghostscript embeds the font and compresses the pages, as an application would.
std::string pdf_job(int labels) {
  std::string postscript =
      "%!\n<</PageSize[288 432]>> setpagedevice <</NeverEmbed []>> setdistillerparams\n";
  for (int label = 0; label < labels; ++label) {
    postscript += "2 setlinewidth 8 8 272 416 rectstroke /Helvetica 16 selectfont\n";
    int y = 420;
    for (const std::string& line : lines(label)) {
      postscript += fmt::format("24 {} moveto ({}) show\n", y -= 24, line);
    }
    postscript +=
        fmt::format("/Helvetica 8 selectfont 30 160 moveto ({}) show showpage\n", markup(label));
  }
  return output_of({{"gs", "-q", "-sDEVICE=pdfwrite", "-o", "-", "-"}, postscript});
}

std::string symbols_job(int on_a_page) {
  Pdf document{{static_cast<std::size_t>(100 / on_a_page), {"", {288, 432}}}};
  for (int i = 0; i < 100; ++i) {
    const int row = i / 10;
    document.pages[static_cast<std::size_t>(i / on_a_page)].content +=
        text_at(4 + 28 * (i % 10), 420 - 42 * row, fmt::format("[[qr:{}]]", i), 4);
  }
  return document.bytes();
}

struct Timing {
  double seconds = 0;  ///< The median.
  Outcome outcome;
};

Timing measure(const Invocation& call, int runs) {
  Timing timing;
  std::vector<double> times;
  for (int i = 0; i < runs; ++i) {
    timing.outcome = {};
    timing.outcome = run(call);
    times.push_back(timing.outcome.seconds);
    if (timing.outcome.status != 0) {
      throw std::runtime_error(timing.outcome.err.substr(0, 2000));
    }
  }
  std::ranges::sort(times);
  timing.seconds = times[times.size() / 2];
  return timing;
}

Timing ours(const fs::path& job, int runs, const std::string& model = "generic-zpl-203") {
  Invocation call = filter_call(model, "", "Compression=Z64");
  call.words.push_back(job);
  return measure(call, runs);
}

/// Counts the labels, and scans some twenty of them.
void check(std::string_view stream, int labels) {
  std::size_t at = 0;
  for (int label = 0; label < labels; ++label) {
    const std::size_t end = stream.find("^XZ\n", stream.find("^PQ", at));
    if (end == std::string_view::npos) {
      throw std::runtime_error("labels are missing");
    }
    if (label % (labels / 20 + 1) == 0 || label + 1 == labels) {
      const auto symbols = scan_label(decode_zpl(stream.substr(at, end + 4 - at)).at(0));
      if (symbols.size() != 1 || symbols[0].text != payload(label) ||
          !symbols[0].quiet_zone_clear) {
        throw std::runtime_error(fmt::format("label {} is wrong", label + 1));
      }
    }
    at = end + 4;
  }
  if (at != stream.size()) {
    throw std::runtime_error("there are too many labels");
  }
}

/// By GNU time, since a child of this large process would start with our own figure.
double megabytes(const fs::path& job) {
  Invocation call = filter_call("generic-zpl-203", "", "Compression=Z64");
  call.words.insert(call.words.begin(), {"time", "-f", "peak %M"});
  call.words.push_back(job);
  const std::string log = run(call).err;
  return std::stod(log.substr(log.rfind("peak ") + 5)) * 1024 / 1e6;
}

/// Until the first label has left. The filter ends at its next write.
double first_label(const fs::path& job, const std::string& on_error) {
  Invocation call = filter_call("generic-zpl-203", "", "Compression=Z64 QROnError=" + on_error);
  call.words.insert(call.words.begin(), {"sh", "-c", R"("$@" | grep -q -F ^PQ)", "sh"});
  call.words.push_back(job);
  return measure(call, 3).seconds;
}

void compare(const fs::path& folder, const std::string& kind, std::string (*make)(int)) {
  const StockChain stock;
  double thousand = 0;
  for (const int labels : {1, 1000, 10'000, 100'000}) {
    if (labels > 10'000 && kind == "pdf") {
      break;
    }
    const fs::path job = folder / fmt::format("{}.{}", labels, kind);
    write_file(job, make(labels));
    const int runs = labels == 1 ? 21 : labels <= 10'000 ? 3 : 1;
    const Timing our = ours(job, runs);
    check(our.outcome.out, labels);
    fmt::print("{} {:>6} labels: {:7.3f} s, {:3.0f} MB", kind, labels, our.seconds, megabytes(job));
    if (labels <= 1000) {
      const Timing their = measure(stock.call(job, "PageSize=w288h432"), runs);
      const auto bytes = [&](const Timing& t) {
        return static_cast<double>(t.outcome.out.size()) / labels;
      };
      fmt::print(
          "; stock {:.3f} s, {:.1f} times ours; {:.0f} bytes a label to its {:.0f} ({:.2f})\n",
          their.seconds, their.seconds / our.seconds, bytes(our), bytes(their),
          bytes(our) / bytes(their));
      thousand = our.seconds;
    } else {
      fmt::print("; {:.1f} times the time of 1000\n", our.seconds / thousand);
    }
    if (labels == 10'000) {
      fmt::print("  its first label: {:.3f} s, or {:.3f} s with QROnError=Mark\n",
                 first_label(job, "Stop"), first_label(job, "Mark"));
    }
  }
  for (const int dpi : {300, 600}) {
    const Timing finer = ours(folder / ("1000." + kind), 3, fmt::format("generic-zpl-{}", dpi));
    fmt::print("{} at {} dpi: {:.1f} times the time for {:.1f} times the dots\n", kind, dpi,
               finer.seconds / thousand, dpi * dpi / (203.0 * 203));
  }
}

/// Three codes on each label, all of which are off the dot grid.
void compare_carriers_labels(const fs::path& folder) {
  const StockChain stock;
  for (const int labels : {1, 1000}) {
    Pdf document;
    for (int label = 0; label < labels; ++label) {
      document.pages.push_back({shipping_label(label + 1), {288, 432}});
    }
    const fs::path job = folder / fmt::format("carrier-{}.pdf", labels);
    write_file(
        job,
        output_of({{"gs", "-q", "-sDEVICE=pdfwrite", "-dAutoRotatePages=/None", "-o", "-", "-"},
                   document.bytes()}));
    const int runs = labels == 1 ? 21 : 3;
    const Timing our = ours(job, runs);
    const Labels printed = decode_zpl(our.outcome.out);
    const Code tracking(Format::Code128, texts_of_parcel(labels)[0]);
    if (std::ssize(printed) != labels || texts_on(printed.back()) != texts_of_parcel(labels) ||
        exact_module(tracking, printed.back(), {40, 980, 770, 1090}) != 3) {
      throw std::runtime_error("a carrier's label is wrong");
    }
    const double their = measure(stock.call(job, "PageSize=w288h432"), runs).seconds;
    fmt::print("carrier {:>4} labels: {:7.3f} s; stock {:.3f} s, {:.1f} times ours\n", labels,
               our.seconds, their, their / our.seconds);
  }
}

}  // namespace

int main(int argc, char** argv) {
  (void)std::setvbuf(stdout, nullptr, _IOLBF, 0);
  try {
    const TemporaryFolder temporary;
    const fs::path folder = argc > 1 ? argv[1] : temporary.path();
    compare_carriers_labels(folder);
    compare(folder, "pdf", pdf_job);
    compare(folder, "txt", text_job);
    write_file(folder / "one-page.pdf", symbols_job(100));
    write_file(folder / "many-pages.pdf", symbols_job(1));
    fmt::print(
        "100 symbols on one page: {:.2f} times the time of 100 pages\n",
        ours(folder / "one-page.pdf", 11).seconds / ours(folder / "many-pages.pdf", 11).seconds);
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "chain_speed: {}\n", error.what());
    return 1;
  }
}
