namespace Cityloom.Systems;

/// <summary>Chooses how a neighbourhood is built: its homes by the density that their district needs, and all else by land value.</summary>
internal sealed class HomeBelts
{
    /// <summary>Homes are built one way until they would need this many times its usual floors. From 1 to 1.5.</summary>
    private const double Stretch = 1.25;

    private readonly Belt[] ofDistrict;

    /// <param name="state">What the stages share.</param>
    /// <param name="homeLand">The square metres for homes in the district of a number.</param>
    public HomeBelts(PlanningState state, Func<int, double> homeLand)
    {
        var fabric = state.City.Model.Fabrics[state[PlannedUse.Residential].Id.Index];
        var belts = Enum.GetValues<Belt>()
            .Select(belt => (Belt: belt, Density: fabric.Lots[(int)belt].Entries.Sum(one => one.Chance * DensityOf(one.Thing))))
            .OrderBy(one => one.Density).ToList();
        ofDistrict = [.. state.Districts.Select(district => district.People / Math.Max(1, homeLand(district.Number)))
            .Select(needed => belts.FirstOrDefault(one => Stretch * one.Density >= needed, belts[^1]).Belt)];
    }

    public Belt Of(PlannedUse use, LandUnit neighbourhood) =>
        use == PlannedUse.Residential ? ofDistrict[neighbourhood.Region] : BeltOf(neighbourhood.LandValue);

    private static Belt BeltOf(LandValueBand value) => value switch
    {
        LandValueBand.High => Belt.Core,
        LandValueBand.Medium => Belt.Inner,
        _ => Belt.Outskirts,
    };

    /// <summary>The people to a square metre of a usual lot of some kind.</summary>
    private static double DensityOf(LotKind kind)
    {
        double width = kind.Form == BuildingForm.Attached ? 1 : kind.BuildingWidth.At(0.5) / kind.Width.At(0.5);
        return kind.Form == BuildingForm.Open
            ? 0
            : width * kind.BuildingDepth.At(0.5) / kind.Depth * kind.Floors.At(0.5) / kind.FloorPerPerson;
    }
}
