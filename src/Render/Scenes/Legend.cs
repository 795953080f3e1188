using static System.FormattableString;

namespace Cityloom.Render;

internal enum Symbol
{
    Area,
    Line,
    Dot,
}

/// <summary>One row of a legend.</summary>
/// <param name="Label">What it stands for.</param>
/// <param name="Symbol">How it is drawn.</param>
/// <param name="Colour">The symbol's colour.</param>
/// <param name="Edge">The colour of its edge.</param>
/// <param name="Points">A line's width or a dot's diameter.</param>
/// <param name="Figure">A share, at the end of the row.</param>
internal sealed record LegendEntry(
    string Label, Symbol Symbol, Colour Colour, Colour Edge = default, double Points = 0, string Figure = "");

internal sealed record LegendSection(string Heading, IReadOnlyList<LegendEntry> Entries);

/// <summary>The key to whatever a city's scene shows.</summary>
internal static class Legend
{
    public static IReadOnlyList<LegendSection> Of(
        CityLayout city, CityStatistics figures, Scene scene, Decision? decision, Shading? shading)
    {
        var uses = figures.Uses.Where(total => total.Lots > 0 || figures.Lots == 0);
        bool isAllocating = figures.Lots == 0 && city.World.Count<Allocation>() > 0;
        LegendSection[] sections =
        [
            new("Candidate places", scene.Layers.Any(layer => layer.Name == OwnMapLayers.CandidatesName) ? [.. Candidates(decision)] : []),
            shading?.Legend
                ?? new("Land use", [.. isAllocating ? AllocationMarks.Legend(city) : uses.Select(total => Use(total, figures))]),
            new("Map", [.. scene.Layers.Reverse().SelectMany(layer => layer.Key)]),
        ];
        return Array.FindAll(sections, section => section.Entries.Count > 0);
    }

    public static string Distance(double metres) => metres >= 1000 ? Invariant($"{metres / 1000:0.##} km") : Invariant($"{metres:0} m");

    /// <summary>The share is of the lots, once there are any, and until then of the districts.</summary>
    private static LegendEntry Use(UseTotal total, CityStatistics figures)
    {
        var colour = Colour.Of(total.Use.Colour);
        double share = total.Lots > 0 ? total.LotArea / figures.LotArea : total.Area / figures.Area;
        return share > 0
            ? new LegendEntry(total.Use.Label, Symbol.Area, colour, Palette.StreetEdge, Figure: Invariant($"{100 * share:0.0}%"))
            : new LegendEntry(total.Use.Label, Symbol.Dot, colour, colour.Toward(Palette.Ink, 0.45), 12, Invariant($"{total.Districts}"));
    }

    private static IEnumerable<LegendEntry> Candidates(Decision? decision) => decision is null
        ? [new("Open", Symbol.Dot, Palette.Suitability[2], Points: 7)]
        :
        [
            new("The winner", Symbol.Dot, Palette.Winner, Points: 13),
            new("The runner-up", Symbol.Dot, Palette.Paper, Palette.Winner, 8),
            new("Most suitable", Symbol.Dot, Palette.Suitability[0], Points: 7),
            new("Middling", Symbol.Dot, Palette.Suitability[2], Points: 7),
            new("Least suitable", Symbol.Dot, Palette.Suitability[^1], Points: 7),
            new("For other districts", Symbol.Dot, Palette.Waiting, Points: 7),
            new("Excluded: too near a district", Symbol.Dot, Palette.Excluded, Points: 3.5),
        ];
}
