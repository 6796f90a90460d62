#pragma once

#include "teach/slides/listing.h"

#include <span>

// The HTML of a course's site. Each lesson has a folder for its page and its pictures. The folder above those
// has the contents, and a copy of assets/site/.

namespace shadelab {

constexpr std::string_view kSitePage = "index.html";
constexpr std::string_view kSiteThumbnail = "thumbnail.jpg";

struct SitePicture {
    std::string file;    ///< In the lesson's folder.
    std::string caption; ///< How it differs from the other side.
    ivec2 size{0};
};

/// A lesson as it opens, or after one of its buttons.
struct SiteView {
    std::string label;
    std::optional<SitePicture> a;
    SitePicture b;
    bool isMagnified = false;
    std::string toolHtml; ///< What a tool shows below the pictures.
};

struct SiteLesson {
    std::string name;   ///< As other lessons name it.
    std::string folder; ///< Needs no escaping in a URL.
    std::string source; ///< What shadelab opens it by: a built-in name, or a file in its folder.
    Lesson lesson;
    std::vector<Listing> listings;
    std::vector<SiteView> views;
};

/// A name for the folder of a lesson's file, which differs from those of the `earlier` lessons.
std::string siteFolderFor(std::string_view stem, std::span<const SiteLesson> earlier);

std::string contentsPage(std::string_view title, std::span<const SiteLesson> lessons);
std::string lessonPage(std::span<const SiteLesson> lessons, size_t index);

} // namespace shadelab
