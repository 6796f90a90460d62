#include "measure/choice/advice_page.h"

#include "base/algorithm.h"
#include "base/markup/html.h"
#include "base/text.h"
#include "image/resample.h"
#include "io/image/image_file.h"
#include "measure/choice/cost_plot.h"

#include <fmt/format.h>

namespace shadelab {
namespace {

constexpr std::string_view kAdviceStyle = R"(
.caveat { border-left: 4px solid #ffb450; background: #2a261f; padding: 0.7em 1em; }
.pictures { display: grid; grid-template-columns: repeat(auto-fit, minmax(19em, 1fr)); gap: 0.8em; }
.rows { overflow-x: auto; }
.chosen { color: #ffb450; }
.over { color: #989eab; }
tr + tr { border-top: 1px solid #2c2f37; }
.flag, td { white-space: nowrap; }
td:nth-child(2) { min-width: 14em; white-space: normal; }
figure { margin: 0; })";

/// A browser would break a line between a flag's hyphens.
std::string withWholeFlags(std::string_view text) {
    std::string html;
    for (const std::string_view word : split(text, ' ')) {
        html += html.empty() ? "" : " ";
        html += word.starts_with("--") ? fmt::format("<span class=\"flag\">{}</span>", escapeHtml(word))
                                       : escapeHtml(word);
    }
    return html;
}

std::string paragraph(std::string_view text) {
    return fmt::format("<p>{}</p>\n", withWholeFlags(text));
}

/// Small enough for the page to be sent by mail.
std::string pictureWith(std::string_view caption, const Image& picture) {
    constexpr double kWidest = 960;
    const double scale = glm::min(kWidest / picture.width(), 1.0);
    const Image shown =
        scale < 1 ? shrink(picture, glm::max(ivec2(dvec2(picture.size()) * scale), 1), ColorSpace::Srgb)
                  : picture;
    return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n",
                       htmlImage(encodePng(shown), caption), escapeHtml(caption));
}

std::string picturesOf(const Advice& advice) {
    const Variant* choice = advice.choice();
    const Variant& first = advice.variants.front();
    std::string html;
    for (const Variant* variant : {&first, choice != &first ? choice : nullptr}) {
        if (variant != nullptr && variant->picture.width() > 0) {
            html += pictureWith(fmt::format("{}: {}, FLIP {:.3f}",
                                            variant == choice     ? "The choice"
                                            : first.edits.empty() ? "As given"
                                                                  : nameOf(first),
                                            formatDuration(variant->cost.median), variant->error->flip),
                                variant->picture);
        }
    }
    if (advice.truth.width() > 0) {
        html +=
            pictureWith(fmt::format("The truth, at {} samples or more", first.error->samples), advice.truth);
    }
    return fmt::format("<div class=\"pictures\">\n{}</div>\n", html);
}

std::string choiceSection(const Advice& advice, const AdviceContext& context) {
    std::string html = "<h2>The choice</h2>\n";
    const Variant* choice = advice.choice();
    html += fmt::format("<p class=\"chosen\">{}</p>\n",
                        withWholeFlags(describeChoice(advice.budgetMs, advice.variants)));
    if (choice != nullptr) {
        html += paragraph(
            fmt::format("A frame takes {}. It needs {}. The scene's own meshes and textures come on top.",
                        formatCost(choice->cost), describeUpkeep(*choice)));
        html += paragraph(describeTies(advice).value());
    }
    if (const std::optional<std::string> steadiest = describeSteadiest(advice)) {
        html += paragraph(*steadiest);
    }
    if (advice.isUnfinished) {
        html += paragraph("The search's time ran out, so a nearer variant may fit.");
    }
    html += picturesOf(advice);
    if (!advice.ablations.empty()) {
        html += "<h2>What each technique bought</h2>\n" +
                paragraph("Each line holds the choice against itself with that one technique changed.") +
                "<ul>\n";
        for (const std::string& line : describePurchases(advice)) {
            html += fmt::format("<li>{}</li>\n", escapeHtml(line));
        }
        html += "</ul>\n";
    }
    if (choice != nullptr) {
        html += fmt::format("<h2>Check it</h2>\n{}<pre>{}</pre>\n",
                            paragraph("This command fails if a frame is over the budget."),
                            withWholeFlags(context.command));
    }
    return html;
}

std::string variantTable(const Advice& advice) {
    const bool isMoving = advice.variants.front().error->flicker.has_value();
    std::string html = fmt::format(
        "<div class=\"rows\"><table>\n<tr><th>Point</th><th>Variant</th><th>Cost (spread)</th><th>FLIP</th>{}"
        "<th>Memory</th><th>Bake</th></tr>\n",
        isMoving ? "<th>Flicker</th>" : "");
    std::vector<const Variant*> sorted =
        mapToVector(advice.variants, [](const Variant& variant) { return &variant; });
    std::stable_sort(sorted.begin(), sorted.end(),
                     [](const Variant* a, const Variant* b) { return a->error->flip < b->error->flip; });
    for (const Variant* variant : sorted) {
        const bool isOver = advice.budgetMs > 0 && variant->cost.median > advice.budgetMs;
        html += fmt::format(
            "<tr "
            "class=\"{}\"><td>{}</td><td>{}</td><td>{}</td><td>{:.4f}</td>{}<td>{}</td><td>{}</td></tr>\n",
            variant == advice.choice() ? "chosen"
            : isOver                   ? "over"
                                       : "fits",
            variant - advice.variants.data() + 1, escapeHtml(nameOf(*variant)), formatCost(variant->cost),
            variant->error->flip, isMoving ? fmt::format("<td>{:.4f}</td>", *variant->error->flicker) : "",
            formatMegabytes(variant->memoryBytes), variant->bakeMs ? formatDuration(*variant->bakeMs) : "");
    }
    return html + "</table></div>\n";
}

std::string describeFigures(const Advice& advice) {
    const MeasuredError& error = *advice.variants.front().error;
    return fmt::format(
        "The nearest comes first{}. FLIP is how far a picture looks from the truth, from 0 to 1. The truth's "
        "own noise is "
        "{:.4f}, and may have raised each error by as much.{}",
        advice.budgetMs > 0 ? ", and those over the budget are grey" : "", error.noise.value_or(0),
        error.flicker
            ? " Flicker is how much more the picture changes from frame to frame than the truth does."
            : "");
}

} // namespace

std::string advicePage(const Advice& advice, const AdviceContext& context) {
    const std::optional<double> budgetMs =
        advice.budgetMs > 0 ? std::optional(advice.budgetMs) : std::nullopt;
    std::string html = paragraph(context.setUp);
    if (advice.isSoftware) {
        html += fmt::format("<p class=\"caveat\">{}</p>\n", escapeHtml(kSoftwareCaveat));
    }
    html += budgetMs ? choiceSection(advice, context) : "";
    html += "<h2>All that were tried</h2>\n" + paragraph(kCostPlotKey) +
            htmlImage(encodePng(drawCostPlot(advice.variants, budgetMs)), "Cost against error") +
            paragraph(describeFigures(advice)) + variantTable(advice);
    return htmlPage(budgetMs ? fmt::format("Techniques for {} within {:g} ms", context.subject, *budgetMs)
                             : fmt::format("Techniques for {}", context.subject),
                    kAdviceStyle, html);
}

} // namespace shadelab
