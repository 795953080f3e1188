using System.Collections.Concurrent;

namespace Cityloom.Systems;

/// <summary>What is built at a place: the use of the nearest site, in the manner of the era in which it got its street.</summary>
internal sealed class EraMap(GrowingTown town, LandUses uses)
{
    /// <summary>A smaller block has one use throughout, in square metres. From 10,000 to 50,000.</summary>
    private const double SmallBlock = 22_000;

    /// <summary>How far a lot's street may be from the place behind its front, in metres. From 20 to 50.</summary>
    private const double StreetReach = 32;

    private readonly ConcurrentDictionary<(int Site, int Period), Neighbourhood> known = [];

    /// <summary>Those that this growth has placed and has reached.</summary>
    public IEnumerable<Neighbourhood> All => Enumerable.Range(uses.Inherited, uses.Sites.Count - uses.Inherited)
        .Select(site => (Site: site, Year: town.Cover.YearAt(uses.Sites[site].Point)))
        .Where(one => one.Year != TownCover.Country && one.Year >= town.Record.FirstYear)
        .Select(one => Of(one.Site, one.Year));

    public UseId UseOf(Polygon block) => uses.Sites[SiteOf(block)].Use;

    /// <summary>The map for the lots of one block.</summary>
    public INeighbourhoods Within(Polygon block) => new BlockMap(this, town.Cover, uses, block.Area < SmallBlock ? SiteOf(block) : null);

    /// <summary>When a place had both a street and the town around it.</summary>
    public int YearAt(Vec2 point)
    {
        int street = town.Map.Plan.Nearest(point, StreetReach) is { } spot ? town.Map.StreetOn(spot.Edge).Year : 0;
        return Math.Max(street, town.Cover.YearNear(point) ?? town.Year);
    }

    private int SiteOf(Polygon block) => uses.SiteAt(Ring.Centroid(block.Shell));

    private Neighbourhood Of(int site, int year)
    {
        int period = town.History.PeriodOf(Math.Max(year, town.Record.FirstYear));
        if (known.TryGetValue((site, period), out var found))
            return found;
        var era = town.History.Periods[period].Era;
        var (point, use) = uses.Sites[site];
        var made = new Neighbourhood(town.City.Model[use], era.Fabrics, era.Belt, point);
        known[(site, period)] = made;
        return made;
    }

    private sealed class BlockMap(EraMap eras, TownCover cover, LandUses uses, int? site) : INeighbourhoods
    {
        public Neighbourhood At(Vec2 point) => eras.Of(site ?? uses.SiteAt(point), eras.YearAt(point));

        public double OpennessAt(Vec2 point) => cover.Covers(point) ? 0 : 1;
    }
}
