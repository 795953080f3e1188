namespace Cityloom.Systems;

/// <summary>Checks that the districts, if there are any, tile the limits, each in one piece round its site and out of the water.</summary>
internal static class DistrictFaults
{
    /// <summary>Rounding may leave so many square metres in no district, or in two.</summary>
    private const double SlackSquareMetres = 0.5;

    private const int SegmentsPerDistrict = 100;

    // A face's label adds up two fields: whether it is within the limits, and how many districts it is in.
    private const long InLimits = 1;
    private const long InDistrict = 16;

    public static IEnumerable<string> Of(CityLayout city, OpenWater water)
    {
        var world = city.World;
        var districts = world.GetEntities(DistrictQueries.Shaped);
        foreach (var district in districts)
        {
            int id = world.Get<District>(district).Turn;
            var shape = world.Get<Shape>(district);
            if (shape.Polygons.Length > 1)
                yield return $"District {id} lies in pieces.";
            if (!world.TryGet(district, out Position site) || !shape.Contains(site.Point))
                yield return $"District {id} does not hold its site.";
            if (shape.Rings.Any(ring => water.IsUnder(Ring.Closed(ring))))
                yield return $"District {id} reaches into water.";
        }

        // Districts that were drawn before a method's own do not tile the limits yet.
        if (districts.Length == 0 || (city.AwaitsLots && world.CountEntities(DrawnGround.OfTheMethod) == 0))
            yield break;
        foreach (string fault in Tiling(city, districts))
            yield return fault;
    }

    private static IEnumerable<string> Tiling(CityLayout city, Entity[] districts)
    {
        var world = city.World;
        var outlines = Overlay.NewDirectedNoder(city.Terrain!.Layout.Bounds, SegmentsPerDistrict * districts.Length);
        foreach (var ring in city.Ground?.Rings ?? [])
            outlines.AddRing(ring, InLimits);
        foreach (var district in districts)
        {
            foreach (var ring in world.Get<Shape>(district).Rings)
                outlines.AddRing(ring, InDistrict);
        }

        var overlay = new Overlay(outlines);
        const long Right = InLimits + InDistrict;
        var wrong = from face in Enumerable.Range(0, overlay.FaceLimit)
                    where overlay.IsFace(face) && overlay.Label(face) is not (0 or Right) && overlay.Area(face) > SlackSquareMetres
                    select face;
        foreach (int face in wrong)
        {
            var place = overlay.Merge([[face]])[0].Polygons[0].InnerPoint;
            var owners = districts.Where(district => world.Get<Shape>(district).Contains(place));
            yield return owners.Select(district => world.Get<District>(district).Turn).ToList() switch
            {
                [] => $"The ground at {place} is within the limits, and in no district.",
                [var id] => $"District {id} reaches beyond the limits at {place}.",
                var ids => $"Districts {string.Join(" and ", ids)} overlap at {place}.",
            };
        }
    }
}
