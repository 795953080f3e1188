namespace Cityloom.City;

/// <summary>A model's layout at one city's size, and turned by its seed.</summary>
internal sealed class CityForm(LandUseModel model, CitySettings settings)
{
    private readonly LayoutRules rules = model.Layout;
    private readonly Frame frame = new(default, Vec2.FromAngle(-model.Layout.Turn.Draw(new SeededRandom(settings.Seed, "turn"))));
    private readonly double radius = settings.Diameter / 2;

    public bool HasZones => rules.Zones.Length > 0;

    public Vec2 North => frame.Along.Left;

    public IEnumerable<Vec2> Highways => rules.Highways.Select(frame.ToWorld);

    /// <summary>How far the outline reaches in a direction, in radii.</summary>
    public double ReachToward(Vec2 direction)
    {
        var way = frame.ToLocal(direction.Unit);
        var outline = rules.Outline;
        return outline.Length == 0 ? 1 : outline.Zip(Ring.Closed(outline).Skip(1))
            .Where(side => Polyline.Cross(default, way * 2, side.First, side.Second))
            .Max(side => side.First.Cross(side.Second) / way.Cross(side.Second - side.First));
    }

    /// <summary>The zone of a place outside the core, if it is in any.</summary>
    public UseZone? ZoneAt(Vec2 place)
    {
        foreach (var zone in rules.Zones)
        {
            if (zone.Holds(frame.ToLocal(place) / radius))
                return zone;
        }
        return null;
    }

    /// <summary>The share that each use has of some places outside the core.</summary>
    public double[] SharesOver(IEnumerable<Vec2> places)
    {
        List<double[]> shares = HasZones ? [.. places.Select(SharesAt)] : [];
        return shares.Count == 0 ? model.Shares : [.. model.Uses.Select(use => shares.Average(one => one[use.Id.Index]))];
    }

    /// <summary>Where there are zones, a use goes only to those in which it has a share.</summary>
    public bool Admits(LandUse use, Candidate candidate, Vec2 place) => !HasZones || candidate.InCore || SharesAt(place)[use.Id.Index] > 0;

    private double[] SharesAt(Vec2 place) => ZoneAt(place)?.Shares ?? model.Shares;
}
