namespace Cityloom.Systems;

/// <summary>A ring around the centre with five to seven uneven sides, as walls and inner ring roads have, and a circle's area.</summary>
internal static class RoundedPolygon
{
    /// <summary>The higher, the sharper the corners. From 8 to 50.</summary>
    private const double Sharpness = 22;

    /// <summary>The bounds of the number of sides. With fewer than 5, uneven sides may not close the ring.</summary>
    private const int FewestSides = 5;
    private const int MostSides = 7;

    /// <summary>How far a side may turn from its even direction, as a share of the angle between sides. From 0 to 0.3.</summary>
    private const double Jitter = 0.22;

    /// <summary>How far a side may move in or out, as a share of the radius for each unit of irregularity. From 0 to 3.</summary>
    private const double DistanceSpread = 2;

    /// <returns>Points at the angles of a <see cref="LobedCircle"/>.</returns>
    public static Vec2[] Draw(double radius, double irregularity, SeededRandom random)
    {
        int count = FewestSides + random.Below(MostSides - FewestSides + 1);
        double first = random.NextAngle();
        var sides = new Vec2[count];
        for (int i = 0; i < count; i++)
        {
            var outward = Vec2.FromAngle(first + Math.Tau * (i + random.Between(-Jitter, Jitter)) / count);
            double distance = 1 + DistanceSpread * irregularity * random.Between(-1, 1);
            sides[i] = outward / distance;
        }

        // Along a direction the nearest side ends the polygon; a high power of each side's nearness blends two at a corner.
        Vec2 Toward(Vec2 direction) =>
            direction * Math.Pow(sides.Sum(side => Math.Pow(Math.Max(0, side.Dot(direction)), Sharpness)), -1 / Sharpness);
        Vec2[] ring = [.. Enumerable.Range(0, LobedCircle.Points).Select(i => Toward(Vec2.FromAngle(Math.Tau * i / LobedCircle.Points)))];
        double scale = radius * Math.Sqrt(Math.PI / Ring.SignedArea(ring));
        return Array.ConvertAll(ring, point => point * scale);
    }
}
