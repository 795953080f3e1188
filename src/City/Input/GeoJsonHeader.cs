using System.Text;
using System.Text.Json;

namespace Cityloom.City;

/// <summary>Finds the member "cityloom" in a GeoJSON file of any size. It reads no further, and keeps no feature in memory.</summary>
internal sealed class GeoJsonHeader
{
    public const string Key = "cityloom";

    private readonly string path;
    private readonly Stream text;
    private JsonReaderState state = new(new JsonReaderOptions
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = JsonInput.MostDepth,
    });

    // The piece of the file that is in hand, and what came before it.
    private byte[] buffer = new byte[1 << 16];
    private int length;
    private int linesPassed;
    private bool isGeoJson;

    private GeoJsonHeader(string path, Stream text)
    {
        this.path = path;
        this.text = text;
    }

    /// <returns>The member, or null if the file is no GeoJSON.</returns>
    /// <exception cref="InputException">It is GeoJSON, and has no such member.</exception>
    public static JsonSection? Find(Stream file, string path)
    {
        var reader = TextInput.Open(file);
        try
        {
            // The first letter tells the reader the encoding.
            reader.Peek();
            file.Position = 0;
            using var text = Encoding.CreateTranscodingStream(file, reader.CurrentEncoding, Encoding.UTF8, leaveOpen: true);
            return new GeoJsonHeader(path, text).Search();
        }
        catch (DecoderFallbackException error)
        {
            throw TextInput.NotUnicode(path, error);
        }
    }

    private JsonSection? Search()
    {
        try
        {
            bool isLast = Refill();
            Discard(buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0);
            while (true)
            {
                if (SearchBuffer(isLast) is { } member)
                    return member;
                if (isLast)
                    break;
                isLast = Refill();
            }
        }
        catch (JsonException error) when (isGeoJson)
        {
            throw new InputException(
                $"{path}, line {error.LineNumber + 1}: the GeoJSON is malformed or cut short. Get a fresh copy.", error);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // Whoever reads it as plain JSON says what is wrong.
            return null;
        }

        if (!isGeoJson)
            return null;
        throw new InputException(
            $"{path}: this GeoJSON has no member \"{Key}\", so it holds no settings. "
            + "Name a file as Cityloom wrote it: other programs drop that member.");
    }

    /// <summary>Reads the tokens that are whole. If the member is cut off, it stays in the buffer for the next try.</summary>
    private JsonSection? SearchBuffer(bool isLast)
    {
        var reader = new Utf8JsonReader(buffer.AsSpan(0, length), isLast, state);
        long passed = 0;
        while (reader.Read())
        {
            bool isTopKey = reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 };
            string key = isTopKey ? JsonInput.KeyOf(reader.GetString()!) : "";
            isGeoJson |= key is Key or "features" or "geometry" or "geometries" or "coordinates";
            if (key == Key)
            {
                int start = (int)reader.TokenStartIndex;
                if (reader.TrySkip())
                    return Parse(start, (int)reader.BytesConsumed);
                break;
            }
            state = reader.CurrentState;
            passed = reader.BytesConsumed;
        }
        Discard((int)passed);
        return null;
    }

    /// <summary>Empty lines stand for what came before, so that errors name the right line.</summary>
    private JsonSection Parse(int start, int end)
    {
        string before = new('\n', linesPassed + buffer.AsSpan(..start).Count((byte)'\n'));
        string member = Encoding.UTF8.GetString(buffer.AsSpan(start..end));
        return JsonInput.Parse(before + "{" + member + "}", path).Section(Key);
    }

    private void Discard(int bytes)
    {
        linesPassed += buffer.AsSpan(..bytes).Count((byte)'\n');
        buffer.AsSpan(bytes..length).CopyTo(buffer);
        length -= bytes;
    }

    /// <returns>Whether the file has ended.</returns>
    private bool Refill()
    {
        if (length >= JsonInput.MostBytes)
            throw new InputException($"{path}: one value is over the limit of {JsonInput.MostBytes >> 20} MB. Check the path.");
        if (length == buffer.Length)
            Array.Resize(ref buffer, 2 * length);
        length += text.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
        return length < buffer.Length;
    }
}
