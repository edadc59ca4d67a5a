using System.Text;
using CsCheck;
using Reefer.Cloud.Functions.Inbox;
using Reefer.Functions.Tests.Rig;
using Reefer.Telemetry;

namespace Reefer.Functions.Tests.Inbox;

public sealed class RoutedMessageTests
{
    private const string Own = "\"subject\": \"reefer/v1/CSQU3054383/telemetry/json\"";

    [Theory]
    [InlineData(""", "data_base64": "eyJiYXRjaCI6IDF9" """, """{"batch": 1}""")]
    [InlineData(""", "data": {"batch": 1} """, """{"batch": 1}""")]
    [InlineData(""", "data": "online" """, "online")]
    [InlineData("", "")]
    public void Each_documented_form_gives_the_payload_as_it_was_published(string data, string payload)
    {
        var message = Parse(Own + data);
        Assert.Equal(
            ("CSQU3054383", "telemetry/json", payload), (message.Container.Value, message.Leaf, Encoding.UTF8.GetString(message.Payload)));
        Assert.Equal(new DateTimeOffset(2026, 3, 1, 15, 13, 39, TimeSpan.Zero).AddTicks(4589254), message.Received);
    }

    [Fact]
    public void A_unit_that_writes_its_own_envelope_cannot_speak_for_another() =>
        Assert.Equal("TCNU7200794", Parse(Own + """, "mqtttopic": "reefer/v1/TCNU7200794/status" """).Container.Value);

    [Theory]
    [InlineData(Own + ", \"clientname\": \"TCNU7200794\"", "published under the number of")]
    [InlineData(Own + ", \"mqtttopic\": \"a\", \"mqtttopic\": \"b\"", "not a CloudEvent")]
    [InlineData(Own + ", \"data_base64\": \"*\"", "not a CloudEvent")]
    [InlineData("\"subject\": 5", "not a CloudEvent")]
    [InlineData("\"subject\": \"reefer/v1/CSQU3054384/status\"", "names no container")]
    [InlineData("\"subject\": \"reefer/v1/csqu3054383/status\"", "names no container")]
    [InlineData("\"subject\": \"other/v1/CSQU3054383/status\"", "names no container")]
    public void What_is_not_a_containers_own_message_is_refused_with_the_cause(string members, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Parse(members)).Message);

    [Fact]
    public void A_damaged_message_is_read_or_refused_and_nothing_else()
    {
        var whole = Encoding.UTF8.GetBytes(FunctionApp.Routed("reefer/v1/CSQU3054383/status", [1, 2, 3], DateTimeOffset.UnixEpoch));
        var (random, changes) = (new PCG(1, 5), Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 3]);
        for (var run = 0; run < 3000; run++)
        {
            byte[] body = [.. whole];
            Array.ForEach(changes.Generate(random, null, out _), change => body[change.Item1] = change.Item2);
            Assert.True(Record.Exception(() => RoutedMessage.Parse(body)) is null or BadInputException, Convert.ToBase64String(body));
        }
    }

    [Fact]
    public void The_agents_largest_batch_fits_a_queue_message_in_its_envelope_and_base_64_twice()
    {
        var envelope =
            FunctionApp.Routed("reefer/v1/CSQU3054383/telemetry", new byte[Edge.Uplinks.BatchPacker.ByteLimit], DateTimeOffset.MaxValue);
        Assert.InRange(Convert.ToBase64String(Encoding.UTF8.GetBytes(envelope)).Length, 0, RoutedMessage.MostBytes);
    }

    private static RoutedMessage Parse(string members) => RoutedMessage.Parse(Encoding.UTF8.GetBytes(
        $$"""{"specversion": "1.0", "id": "1", "time": "2026-03-01T15:13:39.4589254Z", "type": "MQTT.EventPublished", {{members}}}"""));
}
