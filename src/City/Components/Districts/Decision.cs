using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>One district's turn, told for someone who is watching.</summary>
/// <param name="District">The district.</param>
/// <param name="Of">How many districts have a turn in all.</param>
/// <param name="Placement">Where it goes, or null if it is left out.</param>
/// <param name="Sentence">The reason in plain words, such as "Heavy industry: on the riverbank, far from wealthy housing".</param>
internal sealed record Decision(District District, int Of, Placement? Placement, string Sentence)
{
    /// <summary>The turn taken last, while placement is the last stage to have run; otherwise null.</summary>
    public static Decision? Latest(CityLayout city)
    {
        var world = city.World;
        if (world.Count<VoronoiDiagram>() > 0 || world.CountEntities(DistrictQueries.Shaped.WithNone<Drawn>()) > 0)
            return null;
        var decided = world.GetEntities(DistrictQueries.Decided.WithNone<Shape>());
        return decided.Length == 0 ? null : For(city, decided.MaxBy(district => world.Get<District>(district).Turn));
    }

    public static Decision For(CityLayout city, Entity entity)
    {
        var district = city.World.Get<District>(entity);
        Placement? placement = city.World.TryGet(entity, out Placement found) ? found : null;
        string open = city.Form.HasZones && !district.InCore ? " in its zones" : "";
        string reason = placement is null
            ? FormattableString.Invariant($"left out, since every place{open} is within {city.MinDistance} m of another district")
            : Reasons.For(city, district, found);
        return new Decision(district, city.World.Count<District>(), placement, $"{city.Model[district.Use].Label}: {reason}");
    }

    /// <summary>The five terms, any that plug-ins added, and their total, by name, for the chosen place and for the runner-up.</summary>
    public IEnumerable<(string Name, double Chosen, double? RunnerUp)> Terms()
    {
        (string Name, Func<Score, double> Of)[] terms =
        [
            ("Neighbours", score => score.Neighbours), ("Terrain", score => score.Terrain), ("Part of city", score => score.Area),
            ("River", score => score.River), ("Highway", score => score.Highway), ("Plug-ins", score => score.Added),
            ("Total", score => score.Total),
        ];
        return Placement is var (_, chosen, runnerUp)
            ? terms.Where(term => term.Name != "Plug-ins" || chosen.Added != 0 || runnerUp is { Added: not 0 })
                .Select(term => (term.Name, term.Of(chosen) + 0, runnerUp is { } second ? term.Of(second) + 0 : (double?)null))
            : [];
    }

    /// <summary>A term with enough decimals to show the neighbour term, which often decides.</summary>
    public static string Format(double? term) =>
        term?.ToString("0.####;−0.####;0", System.Globalization.CultureInfo.InvariantCulture) ?? "–";
}
