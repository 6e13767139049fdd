#include "job/open_document.h"

#include "common/error.h"
#include "input/pdf/joined_pdfs.h"
#include "input/picture/picture.h"
#include "job/batch/batch_document.h"
#include "job/batch/batch_file.h"
#include "typeset/text_document.h"

namespace qrlabel {

bool is_pdf(std::string_view start) {
  start = start.substr(0, 1024);
  // Readers allow a short preamble, such as a job ticket. Text may just mention "%PDF-".
  const std::size_t header = start.find("%PDF-");
  return header == 0 || (header != std::string_view::npos &&
                         start.find(" 0 obj", header) != std::string_view::npos);
}

bool is_raster(const File& job) {
  const std::string start = job.read(0, 1024);
  const std::string magic = start.substr(0, 4);
  const bool cups = magic == "RaSt" || magic == "tSaR" || magic == "RaS2" || magic == "2SaR" ||
                    magic == "RaS3" || magic == "3SaR" || start.starts_with("UNIRAST");
  return cups && start.find('\0') != std::string::npos;
}

std::unique_ptr<Document> open_document(const File& job, const Settings& settings, Mupdf& mupdf,
                                        const Progress& progress) {
  const std::string start = job.read(0, 4096);
  if (start.empty()) {
    throw JobError("the job is empty; print it again from its application");
  }
  if (is_batch(start)) {
    return open_batch(job, settings, mupdf, progress);
  }
  if (const std::optional<PictureFormat> format = picture_format(start)) {
    return open_picture(job, *format, settings, mupdf);
  }
  if (is_raster(job)) {
    return open_raster(job, mupdf);
  }
  if (is_pdf(start)) {
    return open_pdfs(job, settings, mupdf);
  }
  return open_text(job, settings, mupdf, progress);
}

}  // namespace qrlabel
