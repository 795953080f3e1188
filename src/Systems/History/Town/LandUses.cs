namespace Cityloom.Systems;

/// <summary>Gives the land just ahead of the growth its uses, a belt at a time, by the district method's scoring and placement.</summary>
internal sealed class LandUses
{
    /// <summary>A belt reaches this many times as far as the growth. From 1 to 1.5.</summary>
    private const double BeltFactor = 1.15;

    /// <summary>How far it reaches beyond that, in metres. From 200 to 800.</summary>
    private const double BeltMetres = 380;

    /// <summary>The next belt is laid when growth comes this near the edge of the last, in metres. From 50 to 200.</summary>
    private const double Lead = 130;

    /// <summary>The least distance from a candidate to an earlier site, as a share of the districts' spacing. From 0.5 to 1.</summary>
    private const double SiteGap = 0.75;

    /// <summary>How far a candidate may lie from the centre of its cell along each axis, in cells. From 0 to 0.5.</summary>
    private const double Jitter = 0.4;

    private readonly GrowingTown town;
    private readonly CityLayout city;
    private PointIndex index;

    public LandUses(GrowingTown town)
    {
        this.town = town;
        city = town.City;
        var world = city.World;

        // The districts that were made of this history's own ground only follow its sites.
        var districts =
            from district in world.GetEntities(new QueryDescription().WithAll<District, Position>())
            where !world.TryGet(district, out Built built) || built.Year < town.Record.FirstYear
            select new UseSite(world.Get<Position>(district).Point, world.Get<District>(district).Use);
        Sites = [.. districts, .. city.World.All<UseSite>()];
        Inherited = Sites.Count - city.World.Count<UseSite>();
        index = Indexed();
    }

    public List<UseSite> Sites { get; }

    /// <summary>The number of sites that are the city's own districts. They come first.</summary>
    public int Inherited { get; }

    private double Spacing => Math.Sqrt(city.Model.Districts.Area);

    /// <summary>The number of the site nearest to a place, once there is any.</summary>
    public int SiteAt(Vec2 place)
    {
        int site = -1;
        for (double reach = SiteGap * Spacing; site < 0; reach *= 2)
            site = index.Nearest(place, reach);
        return site;
    }

    public void ZoneAhead(Vec2 growing)
    {
        double remoteness = town.Frontier.Remoteness(growing);
        if (Sites.Count > 0 && remoteness + Lead <= town.Record.ZonedTo)
            return;
        town.Record.ZonedTo = BeltFactor * remoteness + BeltMetres;
        var places = Scatter();
        if (Sites.Count + places.Count == 0)
            places.Add(growing.Snapped(Delaunay.Resolution));
        if (places.Count > 0)
            Place(places);
        index = Indexed();
    }

    private PointIndex Indexed() => new([.. Sites.Select(site => site.Point)], Spacing);

    /// <summary>Candidates on the open ground within the belt that has no site near it, nearest to the centre first.</summary>
    private List<Vec2> Scatter()
    {
        var grid = GridLayout.Within(town.Ground.Bounds, Spacing / Math.Sqrt(city.CandidateFactor));
        var random = town.Random;
        var places = new List<Vec2>();
        for (int cell = 0; cell < grid.Count; cell++)
        {
            var place = grid.CentreOf(cell) + new Vec2(random.Between(-Jitter, Jitter), random.Between(-Jitter, Jitter)) * grid.CellSize;
            if (!town.Cover.Covers(place) && !index.AnyWithin(place, SiteGap * Spacing) && town.Ground.IsOpen(place)
                && town.Frontier.Remoteness(place) <= town.Record.ZonedTo)
            {
                places.Add(place.Snapped(Delaunay.Resolution));
            }
        }

        return [.. places.OrderBy(place => place.LengthSquared)];
    }

    /// <summary>Runs the two systems in a world of their own, in which the sites so far are districts that have been placed.</summary>
    private void Place(List<Vec2> places)
    {
        var trial = new CityLayout(city.Settings, city.Model) { Threads = city.Threads };
        bool inCore = town.Era.Belt == Belt.Core;
        foreach (var (order, site) in Sites.Index())
            trial.World.Create(new District(order, site.Use, inCore), new Position(site.Point), new Placement(order, default, null));

        var plan = town.Map.Plan;
        var highways = town.Map.MajorEdges.Where(edge => plan.WayOf(edge) <= Way.Arterial);
        var surroundings = new Surroundings(city, highways.Select(edge => new[] { plan.Start(edge), plan.End(edge) }));
        int earlier = (int)(Sites.Count * city.CandidateFactor);
        int inWholeCore = (int)(CoreArea() / Spacing / Spacing * city.CandidateFactor);
        foreach (var (number, place) in places.Index())
        {
            var ring = inCore
                ? CandidateSystem.CoreRing(earlier + number, inWholeCore)
                : surroundings.OuterRingAt(place, city.Settings.Diameter / 2);
            var candidate = trial.World.Create(surroundings.CandidateAt(number, place, ring), new Position(place));
            trial.World.Add(candidate, new Suitability(), new NeighbourTerm());
        }

        double[]? shares = inCore ? null : city.Form.SharesOver(places);
        for (int turn = Sites.Count, end = turn + (int)Math.Ceiling(places.Count / city.CandidateFactor); turn < end; turn++)
            trial.World.Create(new District(turn, AssignmentSystem.UseOf(city, turn, shares, town.Random), inCore));

        var scoring = new ScoringSystem(trial, Lanes.Widest);
        var placement = new PlacementSystem(trial, Lanes.Widest);
        while (DistrictQueue.AnyWaiting(trial.World))
        {
            scoring.Update(0);
            placement.Update(0);
        }

        foreach (var placed in trial.PlacedDistricts()[Sites.Count..])
        {
            Sites.Add(new UseSite(trial.World.Get<Position>(placed).Point, trial.World.Get<District>(placed).Use));
            city.World.Create(Sites[^1]);
        }
    }

    private double CoreArea() => town.Record.WholeArea * town.History.Periods.Sum(period => period.Era.Belt == Belt.Core ? period.Area : 0);
}
