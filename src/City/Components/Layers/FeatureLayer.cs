using Cityloom.Ecs;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Some features of one layer that follow one another, which any thread may write.</summary>
internal sealed record FeaturePiece(FeatureLayer Layer, int Count, Action<IFeatureWriter> Write);

/// <summary>A layer as one city has it now: its features, and the fields that each has after its id.</summary>
internal sealed class FeatureLayer
{
    private const int FeaturesPerPiece = 1024;

    /// <summary>SQLite takes 2000 columns.</summary>
    private const int MostAddedFields = 1000;

    private static readonly string[] ReservedFields = ["layer", "id", "fid", "geom", "geometry"];

    private readonly LayerDescription description;
    private readonly List<Chunk> chunks;
    private readonly List<FieldSet> sets;
    private readonly List<string> omissions = [];

    public FeatureLayer(LayerDescription description, List<Chunk> chunks, LandUseModel model)
    {
        this.description = description;
        this.chunks = chunks;
        sets = [.. description.Fields.Where(set => chunks.Exists(set.IsOn))];
        AddFields(model);
        Fields = [.. sets.SelectMany(set => set.Fields)];
        Geometry = description.Geometry ?? CommonGeometry(chunks);
    }

    public string Name => description.Name;

    public GeometryType Geometry { get; }

    public FeatureField[] Fields { get; }

    /// <summary>The names of a field's columns in a format that has no type for a place.</summary>
    public static string[] ColumnsOf(FeatureField field) =>
        field.Type == FieldType.Place ? [$"{field.Name}_x", $"{field.Name}_y"] : [field.Name];

    /// <summary>Its features in order. No piece is empty, and the cuts never depend on the threads.</summary>
    public IEnumerable<FeaturePiece> Pieces() => description.Order is { } order ? SortedPieces(order) : PiecesByChunk();

    /// <summary>What its features have that a file does not get, as sentences.</summary>
    public IEnumerable<string> Omissions()
    {
        int broken = description.Geometry is null ? Rows().Count(row => !FeatureGeometry.Of(row).IsWhole) : 0;
        if (broken == 0)
            return omissions;
        return omissions.Append(
            Invariant($"In the layer {Name}, geometry is left out of {broken} {(broken == 1 ? "feature" : "features")}: it has no length ")
            + Invariant($"or area, or a point that is not within {FeatureGeometry.FarthestMetres / 1000} km of the centre."));
    }

    private static GeometryType CommonGeometry(List<Chunk> chunks) =>
        chunks.Select(chunk => FeatureGeometry.TypeOf(chunk)!.Value).Distinct().Order().ToArray() switch
        {
            [var only] => only,
            [GeometryType.Polygon, GeometryType.MultiPolygon] => GeometryType.MultiPolygon,
            _ => GeometryType.Geometry,
        };

    private void AddFields(LandUseModel model)
    {
        var own = sets.SelectMany(set => set.Fields).SelectMany(field => ColumnsOf(field).Append(field.Name));
        var names = new UniqueNames([.. ReservedFields, .. own]);
        int room = MostAddedFields;
        foreach (var component in AddedComponent.In(chunks).OrderBy(added => added.Description != description.Subject))
        {
            var added = new AddedFields(component, model);
            var fields = added.Named(names, isSubject: component.Description == description.Subject);
            omissions.AddRange(added.Omissions);
            if (fields.Count > room)
                omissions.Add($"The layer {Name} has over {MostAddedFields} added fields. The later ones are left out.");
            sets.Add(new FieldsOf<object?>(component.Type, component.ValueIn, [.. fields.Take(room)]));
            room -= sets[^1].Fields.Count;
        }
    }

    private IEnumerable<FeatureRow> Rows() =>
        chunks.SelectMany(chunk => Enumerable.Range(0, chunk.Count).Select(index => new FeatureRow(chunk, index)));

    private IEnumerable<FeaturePiece> PiecesByChunk()
    {
        int before = 0;
        foreach (var chunk in chunks)
        {
            for (int start = 0; start < chunk.Count; start += FeaturesPerPiece)
            {
                var first = new FeatureRow(chunk, start);
                int number = before + start;
                int count = Math.Min(FeaturesPerPiece, chunk.Count - start);
                yield return new FeaturePiece(this, count, features => Write(features, first, count, number));
            }
            before += chunk.Count;
        }
    }

    private IEnumerable<FeaturePiece> SortedPieces(Func<FeatureRow, int> order) =>
        from rows in Rows().OrderBy(order).Index().Chunk(FeaturesPerPiece)
        select new FeaturePiece(this, rows.Length, features => Array.ForEach(rows, row => Write(features, row.Item, 1, row.Index)));

    /// <summary>Writes rows that follow one another in a chunk; the first has this number in the layer.</summary>
    private void Write(IFeatureWriter features, FeatureRow first, int count, int number)
    {
        bool[] isOn = [.. sets.Select(set => set.IsOn(first.Chunk))];
        for (int i = 0; i < count; i++)
        {
            var row = first with { Index = first.Index + i };
            features.Begin(description.Id?.Invoke(row) ?? number + i);
            for (int set = 0; set < isOn.Length; set++)
            {
                if (isOn[set])
                    sets[set].Write(features, row);
                else
                    sets[set].Skip(features);
            }
            End(features, row);
        }
    }

    private void End(IFeatureWriter features, in FeatureRow row)
    {
        switch (description.Geometry)
        {
            case null:
                FeatureGeometry.Of(row).End(features);
                break;
            case GeometryType.Point:
                features.End(row.Get<Position>().Point);
                break;
            case GeometryType.LineString:
                features.End(row.Get<Centreline>());
                break;
            case GeometryType.Polygon when row.Chunk.Has<Outline>():
                features.End(new Polygon(row.Get<Outline>().Points, []));
                break;
            default:
                features.End(row.Get<Shape>().Polygons);
                break;
        }
    }
}
