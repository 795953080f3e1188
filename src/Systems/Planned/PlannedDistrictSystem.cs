namespace Cityloom.Systems;

/// <summary>Makes a district of each piece of ground between the highways and the arterials, with its people from the draft.</summary>
internal sealed class PlannedDistrictSystem(PlanningState state) : CitySystem(state.City)
{
    /// <summary>A district has at least this share of the square between arterials, and so many square metres.</summary>
    private const double LeastShare = 0.16;

    private const double LeastSquareMetres = 80_000;

    public override void Update(in int step)
    {
        double smallest = Math.Max(LeastSquareMetres, LeastShare * Math.Pow(Math.Min(state.ArterialSpacing, 1500), 2));
        var (pieces, ground) = Partition.Cut(
            [City.Ground!.Value], state.Streets.Borders(Way.Highway, Way.Arterial), smallest, keepsScraps: false, Terrain.Layout.Bounds);
        World.Set(World.Having<Limits>()[0], ground);

        state.Districts.AddRange(LandUnit.Of(pieces, state, RandomStream("districts")));
        double drafted = state.Districts.Sum(district => district.People);
        foreach (var district in state.Districts)
        {
            district.People = district.DraftPeople = drafted > 0 ? state.Population * district.People / drafted : 0;
            var placement = new Placement(district.Number, new Score(-1, district.Site, 0, 0, 0, 0, 0, 0), null);
            district.Entity = World.Create(
                new District(district.Number, state[PlannedUse.Residential].Id, InCore: district.LandValue == 0),
                    new Position(district.Site), placement);
            World.Add(district.Entity, district.Shape, district.ToAllocation());
        }
    }
}
