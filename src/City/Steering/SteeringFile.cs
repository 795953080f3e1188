using System.Text.Json.Nodes;

namespace Cityloom.City;

/// <summary>Reads steering marks from GeoJSON: a feature's property "brush" says what it does. docs/agents.md gives the format.</summary>
internal static class SteeringFile
{
    /// <summary>A GIS adds these to every feature.</summary>
    private static readonly string[] Ignored = ["id", "fid", "objectid", "name", "note", "description"];

    public static IEnumerable<SteeringMark> Read(string path) => GeoJsonInput.Read(path).SelectMany(MarksOf);

    private static IEnumerable<SteeringMark> MarksOf(GeoFeature feature)
    {
        var (where, given, parts) = feature;
        string Word(string text) => text.Trim().ToLowerInvariant().Replace('_', '-') is var word && Names.IsPlain(word)
            ? word
            : throw new InputException($"{where}: '{text}' is no name of a brush or of one of its figures.");

        // A table has every column in every row, and leaves empty those that a brush does not use.
        var properties = given.Where(one => one.Key != "brush" && !Ignored.Contains(one.Key) && one.Value?.ToString() is not (null or ""))
            .Select(one => (Name: Word(one.Key), Value: Typed(one.Value, $"{where}: {one.Key}"))).ToList();
        TypedValue? Take(string name) =>
            properties.Find(one => one.Name == name) is { Name: not null } found && properties.Remove(found) ? found.Value : null;

        double? width = Take("width")?.Metres();
        if (properties.Find(one => !one.Value.Text.Any(char.IsAsciiDigit)).Name is { } text)
            throw new InputException($"{where}: '{text}' is a text, and a brush's figures are numbers. Remove it, or call it \"note\".");
        var mark = new SteeringMark(Word(new JsonSection(given, where).Text("brush")), 0, [])
        {
            InDegrees = true,
            Year = (int)(Take("year")?.Number() ?? 0),
            Values = [.. properties.Select(one => (one.Name, one.Value.Number())).OrderBy(one => one.Name, StringComparer.Ordinal)],
        };

        if (parts.Length == 0)
            throw new InputException($"{where}: it has no geometry. Draw one, or remove the feature.");
        if (!parts.All(part => part.IsArea) && !(width > 0))
            throw new InputException($"{where}: a point or a line needs the property \"width\", in metres.");

        return parts.Select(part => part.IsArea
            ? mark with { Points = [.. Corners(part.Lines)] }
            : mark with { Width = width!.Value, Points = [.. part.Lines[0]] });
    }

    private static TypedValue Typed(JsonNode? value, string where) => new(SettingsJson.AsTyped(value, where), where);

    /// <summary>One ring that goes out to each hole and back along the same line, which encloses nothing.</summary>
    private static IEnumerable<Vec2> Corners(Vec2[][] rings) =>
        rings is [var only] ? only : rings.SelectMany(ring => Ring.Closed(ring).Append(rings[0][0]));
}
