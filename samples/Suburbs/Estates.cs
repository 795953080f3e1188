using Cityloom.City;
using Cityloom.Ecs;
using Cityloom.Systems;

namespace Suburbs;

/// <summary>Builds one estate a year: an avenue off a main road, with bowed streets across it.</summary>
internal sealed class Estates : IGrowthSystem
{
    public static readonly GrowthSetting<double> Depth =
        GrowthSetting.Length("depth", "How far an estate reaches back from its road, 150m to 800m.", usual: 320, least: 150, most: 800);

    // In metres.
    private const double HalfWidth = 150;
    private const double StreetSpacing = 80;

    public void Grow(GrowthStep step)
    {
        var (editor, depth) = (step.Editor, step.Get(Depth));
        var gates = Gates(step.City).OrderBy(gate => (gate.Rank, gate.Point.Length * step.Random.Between(1, 1.2)));
        if (gates.FirstOrDefault(gate => HasRoom(editor, gate, depth)) is not { } site
            || !editor.AddRoad([site.Point, site.At(0, depth - 50)], RoadClass.Collector))
        {
            return;
        }

        for (double back = depth - 50; back > 60; back -= StreetSpacing)
        {
            double reach = step.Random.Between(0.6, 0.85) * HalfWidth;
            editor.AddRoad([.. Enumerable.Range(-4, 9).Select(i => site.At(i * reach / 4, back + 1.2 * i * i))], RoadClass.Local);
        }

        // Blocks, lots and houses follow when the step ends.
        Vec2[] outline = [site.At(-HalfWidth, 0), site.At(HalfWidth, 0), site.At(HalfWidth, depth + 20), site.At(-HalfWidth, depth + 20)];
        if (editor.AddDistrict(outline, step.City.Model["estate"]) is { } district)
            step.City.World.Add(district, new Estate(site.Point.Length / 1000));
    }

    /// <summary>Places on both sides of each main road, facing away from it.</summary>
    private static List<Gate> Gates(CityLayout city)
    {
        var gates = new List<Gate>();
        city.World.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
        {
            for (double along = 40; road.Class <= RoadClass.Arterial && along < line.Length - 40; along += 40)
            {
                var (point, heading) = Polyline.At(line.Points, along);
                gates.AddRange(new Gate(road.Class, point, heading.Left), new Gate(road.Class, point, -heading.Left));
            }
        });
        return gates;
    }

    private static bool HasRoom(CityEditor editor, Gate gate, double depth) =>
        (from across in Enumerable.Range(-3, 7)
         from back in Enumerable.Range(0, 7)
         select gate.At(across * HalfWidth / 3, 60 + back * (depth - 60) / 6))
        .All(place => editor.IsBuildable(place) && editor.NearestRoad(place, 35) is null && editor.LotsNear(place, 20).Count == 0
            && editor.DistrictAt(place) is null);

    private sealed record Gate(RoadClass Rank, Vec2 Point, Vec2 Inward)
    {
        public Vec2 At(double across, double back) => Point + Inward * back + Inward.Left * across;
    }
}
