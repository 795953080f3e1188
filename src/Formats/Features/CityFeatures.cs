using static Cityloom.Formats.FieldType;

namespace Cityloom.Formats;

/// <summary>A city as layers of features, the same for every GIS format; docs/formats.md lists them.</summary>
internal static class CityFeatures
{
    private const int FeaturesPerPiece = 1024;

    private static readonly string[] RoadClasses = Names.All<RoadClass>();

    private delegate void Part<T>(IFeatureWriter features, in T component);

    /// <summary>Whatever the city has so far, in the order of a file. No piece is empty.</summary>
    public static List<FeaturePiece> Of(CityLayout city) =>
    [
        .. Limits(city),
        .. Water(city),
        .. Districts(city, withShapes: true),
        .. Districts(city, withShapes: false),
        .. Neighbourhoods(city),
        .. Roads(city),
        .. Blocks(city),
        .. Lots(city),
        .. Buildings(city),
    ];

    private static IEnumerable<FeaturePiece> Limits(CityLayout city)
    {
        Shape[] grounds = city.Ground is { } ground ? [ground] : [];
        return Cut(new("limits", GeometryType.MultiPolygon), grounds.Length, (features, row) =>
        {
            features.Begin(row);
            features.End(grounds[row].Polygons);
        });
    }

    private static IEnumerable<FeaturePiece> Water(CityLayout city)
    {
        var bodies = city.WaterBodies().ToList();
        return Cut(new("water", GeometryType.MultiPolygon, ("kind", Text)), bodies.Count, (features, row) =>
        {
            features.Begin(row);
            features.Add(bodies[row].Kind);
            features.End(bodies[row].Shape.Polygons);
        });
    }

    /// <summary>A district with no shape yet is a point in the layer "site".</summary>
    private static IEnumerable<FeaturePiece> Districts(CityLayout city, bool withShapes)
    {
        var added = AddedFields.OfAllocations(city);
        bool isDated = IsDated<District>(city);
        var layer = new FeatureLayer(
            withShapes ? "district" : "site",
            withShapes ? GeometryType.MultiPolygon : GeometryType.Point,
            ("use", Text), ("category", Text), ("core", Flag), ("order", Whole), ("site", Place));
        var entities = Array.FindAll(city.PlacedDistricts(), entity => city.World.Has<Shape>(entity) == withShapes);
        return Cut(Extended(layer, added, isDated), entities.Length, (features, row) =>
        {
            var entity = entities[row];
            var district = city.World.Get<District>(entity);
            var site = city.World.Get<Position>(entity).Point;
            features.Begin(district.Turn);
            features.Add(city.Model[district.Use].Name);
            features.Add(city.Model[district.Use].Category);
            features.Add(district.InCore);
            features.Add(city.World.Get<Placement>(entity).Order);
            features.Add(site);
            added?.Write(features, entity);
            if (isDated)
                AddYear(features, city.World.TryGet(entity, out Built built) ? built : null);
            if (withShapes)
                features.End(city.World.Get<Shape>(entity).Polygons);
            else
                features.End(site);
        });
    }

    private static List<FeaturePiece> Neighbourhoods(CityLayout city)
    {
        var layer = new FeatureLayer("neighbourhood", GeometryType.MultiPolygon, ("district", Whole));
        static void Begin(IFeatureWriter features, in PlannedNeighbourhood neighbourhood)
        {
            features.Begin(neighbourhood.Id);
            features.Add(neighbourhood.District);
        }
        return Layer<PlannedNeighbourhood, Shape>(city, layer, Begin, End, AddedFields.OfAllocations(city));
    }

    private static List<FeaturePiece> Roads(CityLayout city)
    {
        var layer = new FeatureLayer(
            "road",
            GeometryType.LineString,
            ("class", Text), ("from", Whole), ("to", Whole), ("street", Whole), ("width", Real), ("bridge", Flag));
        static void Begin(IFeatureWriter features, in Road road)
        {
            features.Begin(road.Id);
            features.Add(RoadClasses[(int)road.Class]);
            features.Add(road.From.Value);
            features.Add(road.To.Value);
            features.Add(road.Street);
            features.Add(road.Width);
            features.Add(road.IsBridge);
        }
        return Layer<Road, Centreline>(city, layer, Begin, End, AddedFields.OfRoads(city));
    }

    private static List<FeaturePiece> Blocks(CityLayout city)
    {
        static void Begin(IFeatureWriter features, in Block block) => features.Begin(block.Id.Value);
        return Layer<Block, Shape>(city, new("block", GeometryType.Polygon), Begin, End, AddedFields.OfBlocks(city));
    }

    private static List<FeaturePiece> Lots(CityLayout city)
    {
        var layer = new FeatureLayer(
            "lot", GeometryType.Polygon, ("block", Whole), ("use", Text), ("category", Text), ("kind", Text), ("population", Whole));
        void Begin(IFeatureWriter features, in Lot lot)
        {
            features.Begin(lot.Id.Value);
            features.Add(lot.Block.Value);
            features.Add(city.Model[lot.Use].Name);
            features.Add(city.Model[lot.Use].Category);
            features.Add(city.Model.LotKinds[lot.Kind.Index].Name);
            features.Add(lot.Population);
        }
        return Layer<Lot, Outline>(city, layer, Begin, End);
    }

    private static List<FeaturePiece> Buildings(CityLayout city)
    {
        var layer = new FeatureLayer("building", GeometryType.Polygon, ("lot", Whole), ("use", Text), ("height", Real), ("floors", Whole));
        void Begin(IFeatureWriter features, in Building building)
        {
            features.Begin(building.Id);
            features.Add(building.Lot.Value);
            features.Add(city.Model[building.Use].Name);
            features.Add(building.Height);
            features.Add(building.Floors);
        }
        return Layer<Building, Outline>(city, layer, Begin, End);
    }

    private static List<FeaturePiece> Layer<T, TGeometry>(
        CityLayout city, FeatureLayer layer, Part<T> begin, Part<TGeometry> end, AddedFields? added = null)
    {
        bool isDated = IsDated<T>(city);
        layer = Extended(layer, added, isDated);
        var pieces = new List<FeaturePiece>();
        foreach (var chunk in city.World.Query(new QueryDescription().WithAll<T, TGeometry>()))
        {
            void Write(IFeatureWriter features, Range rows)
            {
                var things = chunk.GetSpan<T>();
                var geometries = chunk.GetSpan<TGeometry>();
                var years = chunk.Has<Built>() ? chunk.GetSpan<Built>() : [];
                for (int row = rows.Start.Value; row < rows.End.Value; row++)
                {
                    begin(features, things[row]);
                    added?.Write(features, chunk.Entities[row]);
                    if (isDated)
                        AddYear(features, years.IsEmpty ? null : years[row]);
                    end(features, geometries[row]);
                }
            }
            pieces.AddRange(CutIntoRanges(layer, chunk.Count, Write));
        }
        return pieces;
    }

    private static IEnumerable<FeaturePiece> Cut(FeatureLayer layer, int count, Action<IFeatureWriter, int> writeRow) =>
        CutIntoRanges(layer, count, (features, rows) =>
        {
            for (int row = rows.Start.Value; row < rows.End.Value; row++)
                writeRow(features, row);
        });

    private static IEnumerable<FeaturePiece> CutIntoRanges(FeatureLayer layer, int count, Action<IFeatureWriter, Range> write) =>
        from rows in Pieces.Cut(count, FeaturesPerPiece)
        select new FeaturePiece(layer, rows.End.Value - rows.Start.Value, features => write(features, rows));

    /// <summary>Whether a layer has a field for the year, as it does if growth made any of its features.</summary>
    private static bool IsDated<T>(CityLayout city) => city.World.CountEntities(new QueryDescription().WithAll<T, Built>()) > 0;

    private static FeatureLayer Extended(FeatureLayer layer, AddedFields? added, bool isDated)
    {
        (string, FieldType)[] year = isDated ? [("year", Whole)] : [];
        return layer with { Fields = [.. layer.Fields, .. added?.Fields ?? [], .. year] };
    }

    private static void AddYear(IFeatureWriter features, Built? built)
    {
        if (built is { } known)
            features.Add(known.Year);
        else
            features.Skip();
    }

    private static void End(IFeatureWriter features, in Shape shape) => features.End(shape.Polygons);

    private static void End(IFeatureWriter features, in Centreline line) => features.End(line);

    private static void End(IFeatureWriter features, in Outline outline) => features.End(new Polygon(outline.Points, []));
}
