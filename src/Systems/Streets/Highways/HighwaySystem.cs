namespace Cityloom.Systems;

/// <summary>Lays a ring highway round the core and radial highways out of the city (Groenewegen's section 6.3).</summary>
internal sealed class HighwaySystem(CityLayout city) : CitySystem(city)
{
    /// <summary>A core of a smaller diameter gets a crossroads in place of a ring; in metres, from 150 to 500.</summary>
    private const double SmallestRingMetres = 240;

    /// <summary>So does a core that is fewer than this many steps of the path finder's lattice across, from 5 to 10.</summary>
    private const double SmallestRingSteps = 7;

    public override void Update(in int step)
    {
        if (City.Settings.Highways == 0)
            return;
        var country = Country.Of(City);
        var holder = World.Having<CoreBoundary>()[0];
        var core = World.Get<CoreBoundary>(holder).Ring;
        List<Vec2[]> highways = [];
        if (City.CoreDiameter >= Math.Max(SmallestRingMetres, SmallestRingSteps * country.Step))
        {
            (core, highways) = RingHighway.Lay(core, country, country.Finder);
            World.Get<CoreBoundary>(holder).Ring = core;
            HighwayNotes.OnRing(City, highways, "water or forbidden ground");
        }
        int arcs = highways.Count;
        LayRadials(highways, new ShapeIndex([core]), country);
        NoteMissing(built: highways.Count - arcs);

        var network = RoadNetwork.Of(City, highways.Sum(highway => highway.Length));
        foreach (var highway in highways)
            network.Add(highway, RoadClass.Highway);
        network.Commit();
    }

    private void LayRadials(List<Vec2[]> highways, ShapeIndex core, Country country)
    {
        Vec2[] ring = [.. highways.SelectMany(arc => arc).Where(country.IsOpenLand)];
        var starts = ring;
        if (ring.Length == 0)
        {
            if (country.NearestOpenLand() is not { } hub)
                return;
            starts = [hub];
        }

        foreach (var exit in new HighwayExits(City, country).Choose(RandomStream("highways")))
        {
            var start = starts.MinBy(point => point.DistanceTo(exit.Point.Unit * (City.CoreDiameter / 2)));
            if (RadialHighway.Find(country, start, exit, highways, point => ring.Length > 0 && core.Contains(point)) is { } path)
                highways.Add(RadialHighway.Smoothed(country, RadialHighway.LeavingLast(country, path, ring)));
        }
    }

    private void NoteMissing(int built)
    {
        int asked = City.Settings.Highways;
        int stated = City.Form.Highways.Count();

        // A model that has fewer bearings than the usual number of highways means to have fewer.
        if (stated > 0 && asked == new CitySettings().Highways)
            asked = Math.Min(asked, stated);
        if (stated > 0 && built == stated)
            HighwayNotes.OnRadials(City, built, asked, "its model has no more bearings for them", "Add some to its layout.highways.");
        else
            HighwayNotes.OnRadials(City, built, asked, HighwayNotes.NoWayOut, "Lower --highways, or move the site.");
    }
}
