namespace Cityloom.Systems;

/// <summary>Makes a district of each piece of ground between the highways and the arterials, with its people from the draft.</summary>
internal sealed class PlannedDistrictSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>The least area of a district, as a share of the square between arterials. From 0.05 to 0.4.</summary>
    private const double LeastShare = 0.16;

    /// <summary>The least area of a district however close the arterials are, in square metres. From 30,000 to 200,000.</summary>
    private const double LeastSquareMetres = 80_000;

    /// <summary>The longest side that this square is taken to have, in metres. From 1,000 to 3,000.</summary>
    private const double WidestSquare = 1500;

    public override void Update(in int step)
    {
        double smallest = Math.Max(LeastSquareMetres, LeastShare * Math.Pow(Math.Min(state.ArterialSpacing, WidestSquare), 2));
        var (pieces, ground) = Partition.Cut(
            [City.Ground!.Value], state.Streets.Borders(Way.Highway, Way.Arterial), smallest, keepsScraps: false, Terrain.Layout.Bounds);
        World.Set(World.Having<Limits>()[0], ground);

        state.Districts.AddRange(LandUnit.Of(pieces, state, RandomStream("districts")));
        double drafted = state.Districts.Sum(district => district.People);
        foreach (var district in state.Districts)
        {
            district.DraftPeople = drafted > 0 ? state.Population * district.People / drafted : 0;
            district.People = district.DraftPeople;
            var placement = new Placement(district.Number, new Score(-1, district.Site, 0, 0, 0, 0, 0, 0), null);
            bool inCore = district.LandValue == LandValueBand.High;
            district.Entity = World.Create(
                new District(district.Number, state[PlannedUse.Residential].Id, inCore), new Position(district.Site), placement);
            World.Add(district.Entity, district.Shape, district.ToAllocation());
        }
    }
}
