#include "viewer/panels/sheet_dialog.h"

#include "base/error.h"
#include "engines/engine_support.h"
#include "io/image/image_file.h"
#include "viewer/widgets/drop_down.h"

#include <deque>
#include <imgui_stdlib.h>

namespace shadelab {
namespace {

/// "Nothing", and then each kind of truth.
std::vector<Choice> possibleTruths() {
    std::vector<Choice> truths = std::get<field::Enum>(findSetting("truth").field).choices;
    truths.insert(truths.begin(), {"", "Nothing", "Each cell gives only its cost."});
    return truths;
}

/// "Nothing", and then each setting that is a choice or a number. Away from the panel, a label such as "Fit"
/// needs its group's title.
std::span<const Choice> possibleAxes() {
    static std::deque<std::string> labels;
    static const std::vector<Choice> kAxes = [] {
        std::vector<Choice> axes = {{"", "Nothing", "One row is enough."}};
        for (const SettingGroup& group : settingGroups()) {
            const std::string prefix =
                &group == settingGroups().data() ? "" : fmt::format("{}: ", group.title);
            for (const Setting& setting : group.settings) {
                if (std::holds_alternative<field::Enum>(setting.field) ||
                    std::holds_alternative<field::Number>(setting.field) ||
                    std::holds_alternative<field::Integer>(setting.field) || setting.key == "brdf-param") {
                    axes.push_back(
                        {setting.key, labels.emplace_back(prefix).append(setting.label), setting.help});
                }
            }
        }
        return axes;
    }();
    return kAxes;
}

/// What the field for a setting's values starts with.
std::string suggestValues(const Setting& setting, const Settings& settings, const FileModel* model) {
    for (size_t i = 0; setting.isRepeatable() && model != nullptr && i < model->file().parameters.size();
         ++i) {
        if (const BrdfFile::Parameter& some = model->file().parameters[i];
            some.initial.type == BrdfValue::Type::Number) {
            return fmt::format("{}={:.3g},{:.3g},{:.3g}", some.name, some.range.x,
                               (some.range.x + some.range.y) / 2, some.range.y);
        }
    }
    return formatSetting(settings, setting).front();
}

} // namespace

SheetDialog::AxisChoice SheetDialog::AxisChoice::of(const Axis& axis) {
    const std::span<const Choice> axes = possibleAxes();
    const auto found =
        std::find_if(axes.begin(), axes.end(), [&](const Choice& some) { return some.name == axis.key; });
    if (found == axes.end()) {
        return {};
    }
    AxisChoice choice{static_cast<size_t>(found - axes.begin())};
    if (const auto* field = std::get_if<field::Enum>(&findSetting(axis.key).field)) {
        for (const Choice& value : field->choices) {
            if (std::count(axis.values.begin(), axis.values.end(), value.name) == 0) {
                choice.leftOut.insert(value.name);
            }
        }
    } else {
        choice.numbers = formatValues(axis);
    }
    return choice;
}

void SheetDialog::AxisChoice::draw(const char* name, bool allowsNone, const Settings& settings,
                                   const FileModel* model) {
    constexpr std::string_view kHelp = "The setting whose values are tried in turn.";
    const ui::Scope id = ui::withId(name);
    const size_t first = allowsNone ? 0 : 1;
    size_t chosen = setting - first;
    ui::label(name, kHelp);
    if (ui::searchableDropDown(possibleAxes().subspan(first), chosen, query, kHelp)) {
        *this = {chosen + first};
        numbers =
            setting == 0 ? "" : suggestValues(findSetting(possibleAxes()[setting].name), settings, model);
    }
    if (setting == 0) {
        return;
    }
    const Setting& varied = findSetting(possibleAxes()[setting].name);
    const auto* field = std::get_if<field::Enum>(&varied.field);
    ui::label("", "");
    if (field == nullptr) {
        ImGui::InputText("##numbers", &numbers);
        ui::tooltip(fmt::format("Values between commas, from {}.", describeValues(varied)));
        return;
    }
    ImGui::BeginGroup();
    for (const Choice& choice : field->choices) {
        if (&choice != field->choices.data()) {
            ui::sameLineIfFits(choice.label);
        }
        if (ui::toggleButton(choice.label, !leftOut.contains(choice.name),
                             "A value that is lit gets a cell.") &&
            leftOut.erase(choice.name) == 0) {
            leftOut.insert(choice.name);
        }
    }
    ImGui::EndGroup();
}

Axis SheetDialog::AxisChoice::toAxis() const {
    const Setting& varied = findSetting(possibleAxes()[setting].name);
    const auto* field = std::get_if<field::Enum>(&varied.field);
    if (field == nullptr) {
        return parseAxis(fmt::format("{}={}", varied.key, numbers));
    }
    Axis axis{std::string(varied.key)};
    for (const Choice& choice : field->choices) {
        if (!leftOut.contains(choice.name)) {
            axis.values.emplace_back(choice.name);
        }
    }
    if (axis.values.empty()) {
        throw InputError("{} has no value to try; light at least one", varied.label);
    }
    return axis;
}

void SheetDialog::reopen(const SheetPlan& sheet, ivec2 cellSize) {
    const AxisChoice across = AxisChoice::of(sheet.axes.front());
    if (across.setting == 0) {
        return;
    }
    open();
    across_ = across;
    down_ = sheet.axes.size() > 1 ? AxisChoice::of(sheet.axes[1]) : AxisChoice();
    const Settings reference = withEdits({}, sheet.reference);
    const auto& truth = std::get<field::Enum>(findSetting("truth").field);
    truth_ = engineOf(reference).isTruth ? 1 + truth.get(reference) : 0;
    cellSize_ = cellSize;
}

MeasurementPlan SheetDialog::planFor(const Settings& settings) const {
    MeasurementPlan plan{atSize(settings, cellSize_)};
    for (const AxisChoice* axis : {&across_, &down_}) {
        if (axis->setting != 0) {
            plan.axes.push_back(axis->toAxis());
        }
    }
    if (truth_ != 0) {
        plan.reference = againstTruth();
        plan.reference.push_back({"truth", {std::string(possibleTruths()[truth_].name)}});
    }
    requireSheetFits(plan);
    return plan;
}

void SheetDialog::preparePreview(std::function<Image()> read) {
    preview_.start([read = std::move(read), side = gl::largestTextureSide()](Progress&) {
        return ZoomableImage::levelsOf(read(), side);
    });
}

void SheetDialog::drawQuestions(const Document& document, const Settings& settings, const ui::Rect& area) {
    const ui::Scope card = ui::card("sheet axes", area.center(), vec2(0.5F), ui::em(30));
    ui::text("Contact sheet", theme::kText, theme::Font::Title);
    isAsking_ = !ui::closeButton("Closes this and saves nothing.");
    if (document.sheet) {
        ImGui::SameLine(ImGui::GetContentRegionMax().x - ui::em(10));
        if (ui::button("Show it as saved", "Shows the sheet that is in the file.", ui::em(8))) {
            preparePreview([path = toPath(document.source)] { return readImage(path); });
        }
    }
    across_.draw("Across", false, settings, brdfs_.model().get());
    down_.draw("Down", true, settings, brdfs_.model().get());
    constexpr std::string_view kHelp = "Prints under each cell how far it is from this truth.";
    ui::label("Error against", kHelp);
    ui::dropDown(possibleTruths(), truth_, kHelp);
    ui::label("Each cell", "Its width and height in pixels.");
    ImGui::InputInt2("##size", &cellSize_.x);
    const auto save = [&](bool asksName) {
        exports_.saveSheet(planFor(settings), asksName,
                           [this, dialog = std::weak_ptr(lifetime_)](const Image& sheet) {
                               if (!dialog.expired()) {
                                   preparePreview([sheet] { return sheet; });
                               }
                           });
    };
    isAsking_ = !drawSaveButtons(exports_.isOpenAlready(true), notices_, save) && isAsking_;
}

void SheetDialog::draw(const Document& document, const Settings& settings, const ui::Rect& area) {
    if (preview_.isDone()) {
        notices_.attempt([&] { sheet_.emplace(preview_.take()); });
    }
    if (isAsking_ && !sheet_) {
        drawQuestions(document, settings, area);
    }
    if (!sheet_) {
        return;
    }
    const ui::Scope card = ui::card("sheet", area.center(), vec2(0.5F), area.size().x - ui::em(2));
    ui::text("Contact sheet", theme::kText, theme::Font::Strong);
    ImGui::SameLine(0, ui::em(1));
    ui::text("The wheel zooms, and a drag moves it.", theme::kDimText);
    const bool closed = ui::closeButton("Closes the preview (Esc).");
    sheet_->draw({ui::widthLeft(), area.size().y - ui::em(6)});
    if (closed) {
        sheet_.reset();
    }
}

} // namespace shadelab
