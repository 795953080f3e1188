namespace Cityloom.Systems;

/// <summary>Makes a district of each piece of ground between the highways and the arterials, with its people from the draft.</summary>
internal sealed class PlannedDistrictSystem(CityPlan plan) : CitySystem(plan.City)
{
    /// <summary>A district has at least this share of the square between arterials, and so many square metres.</summary>
    private const double LeastShare = 0.16;

    private const double LeastSquareMetres = 80_000;

    public override void Update(in int step)
    {
        double smallest = Math.Max(LeastSquareMetres, LeastShare * Math.Pow(Math.Min(plan.ArterialSpacing, 1500), 2));
        var (pieces, ground) = Partition.Cut(
            [City.Ground!.Value], plan.Streets.Borders(Way.Highway, Way.Arterial), smallest, keepsScraps: false, Terrain.Layout.Bounds);
        World.Set(World.Having<Limits>()[0], ground);

        plan.Districts.AddRange(LandUnit.Of(pieces, plan, RandomStream("districts")));
        double drafted = plan.Districts.Sum(district => district.People);
        foreach (var district in plan.Districts)
        {
            district.People = district.DraftPeople = drafted > 0 ? plan.Population * district.People / drafted : 0;
            var placement = new Placement(district.Number, new Score(-1, district.Site, 0, 0, 0, 0, 0, 0), null);
            district.Entity = World.Create(
                new District(district.Number, plan[PlannedUse.Residential].Id, InCore: district.LandValue == 0),
                    new Position(district.Site), placement);
            World.Add(district.Entity, district.Shape, district.ToAllocation());
        }
    }
}
