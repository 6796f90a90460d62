#include "viewer/overlays/budget_card.h"

#include "engines/engine_support.h"
#include "measure/choice/advice.h"
#include "measure/choice/cost_plot.h"
#include "measure/comparison.h"
#include "viewer/overlays/mark_drawing.h"
#include "viewer/widgets/drop_down.h"
#include "viewer/widgets/number_fields.h"

#include <fmt/format.h>

namespace shadelab {

using ui::em;

namespace {

/// On offer after the picture's own size.
constexpr std::array<ivec2, 4> kSizes = {{{1280, 720}, {1920, 1080}, {2560, 1440}, {3840, 2160}}};

std::string nameOfSize(ivec2 size) {
    return fmt::format("{}x{}", size.x, size.y);
}

std::string describePoint(const Variant& variant) {
    return fmt::format("{}\n{}\n{}\nFLIP {:.4f} with noise {:.4f}\nA click applies it.", nameOf(variant),
                       formatCost(variant.cost), describeUpkeep(variant), variant.error->flip,
                       variant.error->noise.value_or(0));
}

std::string checkFor(const Document& document, const Settings& settings, double budgetMs) {
    const SettingEdits flags = differences(withEdits({}, document.settings), settings);
    return fmt::format("{} --max-ms {:g}", commandFor(document.source, flags, std::nullopt, "shadelab bench"),
                       budgetMs);
}

} // namespace

void BudgetCard::setOpen(bool isOpen) {
    isOpen_ = isWanted_ = isOpen;
    request_.reset();
    variants_.clear();
}

void BudgetCard::stop() {
    isWanted_ = false;
    request_.reset();
}

const BudgetProgress* BudgetCard::progress() const {
    return request_ && view_.budget && view_.budget->number == request_->number ? view_.budget.get()
                                                                                : nullptr;
}

bool BudgetCard::isSearching() const {
    const BudgetProgress* now = progress();
    return isWanted_ ||
           (request_ && (now == nullptr || !now->isDone || now->extensions != request_->extensions));
}

void BudgetCard::begin(ivec2 pictureSize) {
    // The first budget is twice the present cost.
    budgetMs_ = budgetMs_.value_or(std::ceil(glm::max(2 * view_.timing.history.figures().cost.median, 8.0)));
    request_ = {++searches_, workspace_.work().settings, *budgetMs_};
    subject_ = truthOf(request_->settings);
    resize(request_->settings, size_ == 0 ? pictureSize : kSizes[size_ - 1]);
    variants_.clear();
    hasApplied_ = false;
}

void BudgetCard::takeProgress() {
    const BudgetProgress* now = progress();
    if (now == nullptr) {
        return;
    }
    if (!now->error.empty()) {
        notices_.setError(now->error);
        stop();
        return;
    }
    base_ = now->given;
    copyTechniques(withEdits({}, workspace_.document()->settings), base_);
    for (Variant variant : std::span(now->variants).subspan(variants_.size())) {
        variant.edits = differences(base_, withEdits(now->given, variant.edits));
        variants_.push_back(std::move(variant));
    }
}

void BudgetCard::drawRestart() {
    const bool isStale = truthOf(workspace_.work().settings) != subject_;
    if (!isStale && progress() != nullptr && progress()->hasMoreToTry) {
        if (ui::accentButton("Search on", "Tries more variants near this budget, and keeps those so far.")) {
            ++request_->extensions;
        }
        ImGui::SameLine();
        ui::text("A nearer one may fit.", theme::kAccent);
        return;
    }
    if (ui::button("Measure again", "Searches anew, for this view and this budget.")) {
        request_.reset();
        isWanted_ = true;
    }
    if (isStale) {
        ImGui::SameLine();
        ui::text("The view has changed since.", theme::kDimText);
    }
}

void BudgetCard::drawControls() {
    ImGui::AlignTextToFramePadding();
    ui::text("Budget, ms", theme::kDimText);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(em(4.5F));
    if (double budget = budgetMs_.value_or(0); ui::dragNumbers(budget, 0.01 * budget, 0.01, 1e9)) {
        budgetMs_ = budget;
    }
    if (request_) {
        request_->budgetMs = *budgetMs_;
    }
    ui::tooltip("The search looks most closely near this cost. It starts at twice the present frame's.");
    ImGui::SameLine();
    if (!isSearching()) {
        drawRestart();
        return;
    }
    if (ui::button("Cancel", "Stops, and keeps the points so far.")) {
        stop();
        return;
    }
    ImGui::SameLine();
    const BudgetProgress* now = progress();
    ui::text(now == nullptr          ? "Waiting for the picture…"
             : now->fractionDone < 1 ? fmt::format("{}… {:.0f}%", now->stage, 100 * now->fractionDone)
                                     : "Timing the last ones…",
             theme::kDimText);
}

void BudgetCard::drawSize() {
    std::vector<std::string> names = {size_ == 0 && !variants_.empty() ? nameOfSize(base_.output.size)
                                                                       : "Picture's size"};
    std::transform(kSizes.begin(), kSizes.end(), std::back_inserter(names), nameOfSize);
    std::vector<Choice> choices(names.size());
    std::transform(names.begin(), names.end(), choices.begin(), [](const std::string& name) {
        return Choice{name, name, ""};
    });
    choices.front().help = "Measures at the size of the picture in the window.";
    ImGui::SetNextItemWidth(em(7.5F));
    if (ui::dropDown(choices, size_, "The size that the budget is for. Choosing another measures anew.")) {
        setOpen(true);
    }
    ImGui::SameLine();
    ui::text(describeMaps(true), theme::kDimText);
    ui::tooltip("Timing leaves out the maps that were kept from an earlier frame, so it may show less.");
}

void BudgetCard::drawBodyChoice() {
    for (const auto& [body, name] : {std::pair(Body::Plot, "Plot"), {Body::List, "List"}}) {
        if (ui::toggleButton(name, body_ == body, "A second click folds it away from the picture.")) {
            body_ = body_ == body ? Body::Folded : body;
        }
        ImGui::SameLine(0, em(body == Body::List ? 0.8F : 0.2F));
    }
}

const Variant* BudgetCard::shownVariant() const {
    Settings shown = base_;
    copyTechniques(workspace_.work().settings, shown);
    const SettingEdits edits = differences(base_, shown);
    const auto found = std::find_if(variants_.begin(), variants_.end(),
                                    [&](const Variant& some) { return some.edits == edits; });
    return found == variants_.end() ? nullptr : &*found;
}

/// It sets every technique, so that nothing is left of the variant before.
void BudgetCard::apply(const Variant& variant) {
    hasApplied_ = true;
    copyTechniques(withEdits(base_, variant.edits), editor_.settings);
    notices_.toast("Applied: " + nameOf(variant));
}

void BudgetCard::drawPlot(vec2 size) {
    const vec2 corner = ImGui::GetCursorScreenPos();
    const CostPlot plot(variants_, budgetMs_, size, em(1), CostPlot::Points::Small);
    const bool isClicked = ImGui::InvisibleButton("plot", size);
    const bool isHovered = ImGui::IsItemHovered();
    drawMarks(plot.draw(), {corner, corner + size});
    if (const std::optional<size_t> pointed = plot.variantAt(vec2(ImGui::GetMousePos()) - corner);
        pointed && isHovered) {
        ui::tooltip(describePoint(variants_[*pointed]));
        if (isClicked) {
            apply(variants_[*pointed]);
        }
    }
}

void BudgetCard::drawList(vec2 size) {
    ImGui::BeginChild("list", size);
    const auto drawFigures = [](const std::string& cost, const std::string& flip, ImU32 color) {
        ImGui::SameLine(ImGui::GetContentRegionMax().x - em(8));
        ui::text(cost, color);
        ImGui::SameLine(ImGui::GetContentRegionMax().x - em(3.4F));
        ui::text(flip, color);
    };
    ui::text("Efficient variants", theme::kDimText);
    drawFigures("cost", "FLIP", theme::kDimText);
    const Variant* shown = shownVariant();
    const Variant* choice = chooseWithin(budgetMs_.value_or(0), variants_);
    for (const Variant* variant : efficientOnes(variants_)) {
        const ui::Scope id = ui::withId(static_cast<size_t>(variant - variants_.data()));
        const ImU32 color = variant == choice ? theme::kSecondAccent : theme::kText;
        if (ui::listItem(ui::elided(nameOf(*variant), ui::widthLeft() - em(8.5F)), variant == shown, color)) {
            apply(*variant);
        }
        ui::tooltip(describePoint(*variant));
        drawFigures(formatDuration(variant->cost.median), fmt::format("{:.4f}", variant->error->flip), color);
    }
    ImGui::EndChild();
}

void BudgetCard::drawAnswer() {
    const double budget = budgetMs_.value_or(0);
    const Variant* choice = chooseWithin(budget, variants_);
    const vec2 corner = ImGui::GetCursorPos();
    const float buttonWidth = em(6.6F);
    ImGui::PushTextWrapPos(ImGui::GetContentRegionMax().x - buttonWidth - em(0.5F));
    ui::text(variants_.empty() ? "" : describeChoice(budget, variants_), theme::kSecondAccent);
    if (const std::optional<std::string> doubt = describeDoubt(budget, variants_)) {
        ui::text(*doubt, theme::kDimText);
    }
    ImGui::PopTextWrapPos();

    // The buttons keep this much room from the start, so that nothing moves when the answer comes.
    ImGui::SetCursorPos({ImGui::GetContentRegionMax().x - buttonWidth, corner.y});
    ImGui::BeginGroup();
    if (const ui::Scope disabled = ui::disabledIf(choice == nullptr);
        ui::button("Apply", "Draws with the nearest variant that fits.", buttonWidth) && choice != nullptr) {
        apply(*choice);
    }
    const Variant* applied = hasApplied_ ? shownVariant() : nullptr;
    const Variant* checked = applied != nullptr ? applied : choice;
    if (const ui::Scope disabled = ui::disabledIf(checked == nullptr);
        ui::button("Copy a check",
                   "Copies a command that fails if a frame of this view, at this size, is over the "
                   "budget. It has the variant that you applied, or else the nearest that fits.",
                   buttonWidth) &&
        checked != nullptr) {
        const std::string command =
            checkFor(*workspace_.document(), withEdits(base_, checked->edits), budget);
        ImGui::SetClipboardText(command.c_str());
        notices_.toast("Copied: " + command);
    }
    ImGui::EndGroup();
}

void BudgetCard::draw(ui::Rect& free, ivec2 pictureSize) {
    if (!isOpen_) {
        return;
    }
    if (view_.isSharp && std::exchange(isWanted_, false)) {
        begin(pictureSize);
    }
    takeProgress();
    const float height = glm::clamp(0.26F * free.size().y, em(11), em(16));
    const ui::Scope card = ui::stackedCard("budget", free, em(48));
    ImGui::AlignTextToFramePadding();
    ui::text("Cost against error", theme::kText, theme::Font::Strong);
    ui::tooltip("Lower is nearer the truth, and left is faster. The efficient variants are joined, and a bar "
                "shows the truth's noise.");
    ImGui::SameLine(0, em(1));
    drawSize();
    const bool isClosed = ui::closeButton("Closes the plot, and stops measuring.");
    drawBodyChoice();
    drawControls();
    const vec2 size(glm::max(ui::widthLeft(), em(8)), height);
    if (body_ == Body::Plot) {
        drawPlot(size);
    } else if (body_ == Body::List) {
        drawList(size);
    }
    drawAnswer();
    if (isClosed) {
        setOpen(false);
    }
}

} // namespace shadelab
