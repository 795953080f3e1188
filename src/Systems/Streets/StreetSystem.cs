namespace Cityloom.Systems;

/// <summary>Lays streets like a real city's: arterials first, then the quarters between them. docs/streets.md tells how.</summary>
internal sealed class StreetSystem(CityLayout city) : CitySystem(city)
{
    public override void Update(in int step)
    {
        var site = new StreetSite(City);
        var guides = Guides.For(site);
        var town = TownBorders.Lay(site);

        var bridges = new Bridges(site);
        var surveyor = new Surveyor(site, bridges);
        foreach (var guide in guides)
            surveyor.Lay(guide);
        var highwayEnds = new HighwayEnds(site, [World.First<CoreBoundary>()!.Value.Ring]);
        highwayEnds.Link();
        SideBridges.Lay(site, bridges, town);
        Roundabouts.Lay(site);

        new QuarterRounds(site, town).Fill();
        Gradients.Enforce(site);
        LooseEnds.Tidy(site);
        if (highwayEnds.Trim(Way.Arterial))
            LooseEnds.Tidy(site);
        new StreetLinks(site, bridges).Join();
        highwayEnds.Trim(Way.Collector);

        var network = new RoadNetwork(City, site.Plan.EdgeCount);
        new StreetLines(site).CopyTo(network);
        network.Commit();

        // A hamlet too small for any pattern gets a lane round each district.
        if (World.Count<Road>() == 0)
            new VoronoiStreetSystem(City).Update(step);
    }
}
