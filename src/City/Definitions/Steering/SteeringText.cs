namespace Cityloom.City;

/// <summary>Reads the setting "steering". A file is read at once, so that the settings of a saved city need it no longer.</summary>
internal static class SteeringText
{
    public const string Area = "area";
    public const string Degrees = "degrees";

    public static ValueList<SteeringMark> Read(TypedValue value) =>
        Path.GetExtension(value.Word) is ".geojson" or ".json" || !value.Text.Contains(',')
            ? [.. SteeringFile.Read(value.Text)]
            : [.. value.Phrases().Select(words => Parse(words, value.Where))];

    private static SteeringMark Parse(string[] words, InputPlace where)
    {
        (string Name, TypedValue Value)[] values = [.. words.Skip(1).TakeWhile(word => word.Contains('='))
            .Select(word => word.ToLowerInvariant().Split('=', 2)).Select(pair => (pair[0], new TypedValue(pair[1], where)))];
        if (words[(values.Length + 1)..] is not [var width, .. { Length: > 0 } points])
            throw where.Fault(
                $"'{string.Join(' ', words)}' is not a brush, a width and points, such as 'erase 200 0,0 90,25'.");

        bool inDegrees = points[0] == Degrees;
        var pairs = points.Skip(inDegrees ? 1 : 0).Select(point => new TypedValue(point, where).Pair());
        double metres = width.Equals(Area, StringComparison.OrdinalIgnoreCase) ? 0 : new TypedValue(width, where).Metres();
        return new SteeringMark(words[0].ToLowerInvariant(), metres, [.. pairs.Select(pair => new Vec2(pair.First, pair.Second))])
        {
            InDegrees = inDegrees,
            Year = values.Where(one => one.Name == "year").Select(one => one.Value.Whole<int>()).LastOrDefault(),
            Values = [.. values.Where(one => one.Name != "year").Select(one => (one.Name, one.Value.Number()))],
        };
    }
}
