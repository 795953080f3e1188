namespace Cityloom.City;

/// <summary>Reads steering marks from GeoJSON: a feature's property "brush" says what it does. docs/agents.md gives the format.</summary>
internal static class SteeringFile
{
    /// <summary>A GIS adds these to every feature.</summary>
    private static readonly string[] Ignored = ["id", "fid", "objectid", "name", "note", "description"];

    /// <summary>The first mark carries the notes on the file's odd features.</summary>
    public static IEnumerable<SteeringMark> Read(string path)
    {
        var file = new GeoJsonInput(JsonInput.Load(path), path);
        if (file.System is { } system)
            throw new InputException($"{path}: its coordinates are in {system}. Save the file in WGS 84 (EPSG:4326).");
        var odd = new OddFeatures();
        var marks = file.Read(feature => MarksOf(feature, odd), odd);
        odd.RefuseIf(marks.Count == 0);
        return marks.Select((mark, index) => index == 0 ? mark with { Notes = [.. odd.Notes] } : mark);
    }

    private static SteeringMark[] MarksOf(GeoFeature feature, OddFeatures odd)
    {
        var (where, given, parts) = feature;
        string Word(string text) => text.Trim().ToLowerInvariant().Replace('_', '-');
        string brush = Word(new JsonSection(given, where).Text("brush"));
        if (!Names.IsPlain(brush))
            throw new InputException($"{where}: '{Names.Shortened(brush)}' is no name of a brush.");

        // A table has every column in every row, and leaves empty those that a brush does not use.
        var figures = new SortedDictionary<string, double>(StringComparer.Ordinal);
        foreach (var (key, value) in given.Where(one => one.Key != "brush" && !Ignored.Contains(one.Key) && $"{one.Value}" != ""))
        {
            string text = value!.ToString();
            double number = (key == "width" ? WidthText.Metres(text) : TextInput.Number(text)) ?? double.NaN;
            if (double.IsFinite(number) && Names.IsPlain(Word(key)))
                figures[Word(key)] = number;
            else
                odd.Mend($"{where}: '{Names.Shortened(key)}' is no figure of a brush, or no number. It is passed over");
        }

        figures.Remove("year", out double year);
        figures.Remove("width", out double width);
        if (!parts.All(part => part.IsArea) && !(width > 0))
            throw new InputException($"{where}: a point or a line needs the property \"width\", in metres.");
        var mark = new SteeringMark(brush, 0, [])
        {
            InDegrees = true,
            Source = where,
            Year = (int)year,
            Values = [.. figures.Select(figure => (figure.Key, figure.Value))],
        };
        var marks = Array.ConvertAll(parts, part => part.IsArea
            ? mark with { Points = [.. Corners(part.Lines)] }
            : mark with { Width = width, Points = [.. part.Lines[0]] });
        return marks.Select(one => one.Lack).OfType<string>().FirstOrDefault() is { } lack
            ? throw new InputException($"{where}: it needs {lack}.")
            : marks;
    }

    /// <summary>One ring that goes out to each hole and back along the same line, which encloses nothing.</summary>
    private static IEnumerable<Vec2> Corners(Vec2[][] rings) =>
        rings is [var only] ? only : rings.SelectMany(ring => Ring.Closed(ring).Append(rings[0][0]));
}
