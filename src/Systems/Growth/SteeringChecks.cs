using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>Checks steering marks against the brushes and the map. Among a file's many marks, an odd one is left out with a note.</summary>
internal static class SteeringChecks
{
    private static readonly InputPlace Option = InputPlace.Option("steering");

    /// <summary>The marks that the growth systems can heed, and the notes on those of a file.</summary>
    /// <exception cref="InputException">A mark that was typed is wrong, or none is left.</exception>
    public static (ValueList<SteeringMark> Marks, string[] Notes) Sift(IReadOnlyList<SteeringMark> marks, IEnumerable<GrowthKind> growths)
    {
        SteeringBrush[] brushes = [.. growths.SelectMany(growth => growth.Brushes).DistinctBy(brush => brush.Name)];
        if (marks.Count > 0 && brushes.Length == 0)
            throw Option.Fault("nothing here heeds it. Add --method agents, or grow with a system that has brushes.");

        var kept = new List<SteeringMark>();
        var odd = new OddFeatures();
        foreach (var (number, mark) in marks.Index())
        {
            try
            {
                Check(mark, brushes, mark.Source is { } source ? source : Option.Part(Invariant($"mark {number + 1}")));
                kept.Add(mark with { Source = null, Notes = [] });
            }
            catch (InputException fault) when (mark.Source is not null)
            {
                odd.LeaveOut(fault.Message);
            }
        }

        odd.RefuseIf(kept.Count == 0);
        return ([.. kept], [.. marks.SelectMany(mark => mark.Notes), .. odd.Notes]);
    }

    public static void Tell(CityLayout city, string[] notes)
    {
        if (notes.Length == 0)
            return;

        city.NoteForGood("steering", string.Join(' ', notes));
    }

    /// <summary>If all the marks in degrees miss the map, they were drawn for a city with another origin.</summary>
    public static void CheckOnMap(CityLayout city)
    {
        var drawn = city.Settings.Steering.Index().Where(mark => mark.Item.InDegrees).ToList();
        var map = city.Terrain!.Layout.Bounds;
        var astray = drawn.FindAll(
            mark => !Bounds.Of([.. mark.Item.InMetres(city.Origin).Points]).Grown(mark.Item.Width / 2).Overlaps(map));
        if (astray is not [var (number, first), ..])
            return;

        string fault = Invariant($"mark {number + 1}, {first.Brush}, lies off the map, whose centre is at ")
            + Invariant($"{city.Origin.Longitude:0.#####},{city.Origin.Latitude:0.#####}. Move it, or move the city with --origin.");
        if (astray.Count == drawn.Count)
            throw Option.Fault(fault);
        city.NoteForGood(
            "steering off the map", Invariant($"{Option}: {fault} {astray.Count} of the {drawn.Count} marks have no effect."));
    }

    private static void Check(SteeringMark mark, SteeringBrush[] brushes, InputPlace where)
    {
        var brush = Array.Find(brushes, known => known.Name == mark.Brush)
            ?? throw Names.Unknown(mark.Brush, [.. brushes.Select(known => known.Name)], where);
        string[] figures = [.. brush.Figures.Select(figure => figure.Name)];
        foreach (var (name, value) in mark.Values)
        {
            if (figures.Length == 0)
                throw where.Fault($"{mark.Brush} takes no figure, such as '{name}'. Leave it out.");
            var (_, least, most) = brush.Figures[Names.IndexOf(name, figures, where.Part(mark.Brush, separator: ", "))];
            if (!(value >= least && value <= most))
                throw where.Fault(Invariant($"{name} {value} is outside {least} to {most}."));
        }
    }
}
