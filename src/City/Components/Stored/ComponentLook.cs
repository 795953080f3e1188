using System.Text.Json;
using System.Text.Json.Serialization;

namespace Cityloom.City;

/// <summary>What a <see cref="LayerAttribute"/> says.</summary>
internal sealed record LayerLook(string Label, int? Colour = null, double? Width = null, double? Size = null);

/// <summary>What a <see cref="ThemeAttribute"/> says, and of which field.</summary>
internal sealed record ThemeLook(string Name, string Label, string Field, double? Low = null, double? High = null);

/// <summary>
/// All that maps and exports need to know of an added component besides its form. A .city file holds it as JSON, so that they do not
/// need the plug-in. These names are therefore file format. A path is the names of nested fields, each after a dot.
/// </summary>
internal sealed partial record ComponentLook
{
    private const int LongestLabel = 80;
    private const double ThinnestPoints = 0.2;
    private const double WidestPoints = 20;
    private const double SmallestDotPoints = 1;
    private const double LargestDotPoints = 40;

    public static ComponentLook Empty { get; } = new();

    /// <summary>The themes that every map has, in the order of MapTheme.</summary>
    public static IReadOnlyList<string> OwnThemes { get; } = ["use", "age", "density", "population", "value", "traffic", "major-roads"];

    public bool? Hidden { get; init; }

    public string[]? HiddenFields { get; init; }

    public LayerLook? Layer { get; init; }

    public ThemeLook[]? Themes { get; init; }

    /// <summary>For the path of each enum, its members' names by their numbers.</summary>
    public Dictionary<string, Dictionary<string, string>>? Enums { get; init; }

    /// <summary>The paths of the numbers that stand for land uses.</summary>
    public string[]? Uses { get; init; }

    /// <exception cref="InvalidDataException">The text is no look, or none that fits the form.</exception>
    public static ComponentLook Parse(string json, StoredForm form)
    {
        try
        {
            var look = JsonSerializer.Deserialize(json, Json.Default.ComponentLook);
            bool hasGaps = look is null
                || (look.Themes ?? []).Any(theme => theme is null)
                || (look.Enums ?? []).Values.Any(names => names is null || names.ContainsValue(null!));
            return !hasGaps && look!.FaultFor(form) is null ? look : throw new InvalidDataException("A component's look is malformed.");
        }
        catch (JsonException error)
        {
            throw new InvalidDataException("A component's look is no JSON.", error);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json.Default.ComponentLook);

    /// <summary>What is wrong with it, as a part of a sentence; null if nothing is.</summary>
    public string? FaultFor(StoredForm form) =>
        (Layer is null ? null : FaultOf(Layer)) ?? Themes?.Select(theme => FaultOf(theme, form)).FirstOrDefault(fault => fault is not null);

    private static bool IsLabel(string? text) => !string.IsNullOrWhiteSpace(text) && text.Length <= LongestLabel;

    private static string? FaultOf(LayerLook layer)
    {
        if (!IsLabel(layer.Label))
            return $"a layer's label must have 1 to {LongestLabel} characters";
        if (layer.Colour is < 0 or > 0xffffff)
            return $"the Colour 0x{layer.Colour:x} is outside 0x000000 to 0xffffff";
        if (layer.Width is not (null or (>= ThinnestPoints and <= WidestPoints)))
            return FormattableString.Invariant($"the Width {layer.Width} is outside {ThinnestPoints} to {WidestPoints} points");
        if (layer.Size is not (null or (>= SmallestDotPoints and <= LargestDotPoints)))
            return FormattableString.Invariant($"the Size {layer.Size} is outside {SmallestDotPoints} to {LargestDotPoints} points");
        return null;
    }

    private string? FaultOf(ThemeLook theme, StoredForm form)
    {
        if (!IsLabel(theme.Name) || !Names.IsPlain(theme.Name))
        {
            return $"'{Names.Shortened(theme.Name ?? "")}' is no name for a theme. "
                + $"Use up to {LongestLabel} letters from a to z, digits and hyphens, and start with a letter";
        }
        if (OwnThemes.Contains(theme.Name) || Themes!.Count(other => other.Name == theme.Name) > 1)
            return $"there is already a theme named '{theme.Name}'";
        if (!IsLabel(theme.Label))
            return $"the label of the theme '{theme.Name}' must have 1 to {LongestLabel} characters";
        if (form.NumberIn(theme.Field) is null)
            return $"the theme '{theme.Name}' is on {theme.Field}, which is not a stored number";
        bool hasScale = theme.High - theme.Low is > 0 and < double.PositiveInfinity;
        return hasScale || (theme.Low ?? theme.High) is null
            ? null
            : $"the theme '{theme.Name}' needs a finite Low that is below its High, or neither";
    }

    [JsonSerializable(typeof(ComponentLook))]
    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
    private sealed partial class Json : JsonSerializerContext;
}
