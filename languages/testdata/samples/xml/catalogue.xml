<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<?xml-stylesheet type="text/xsl" href="catalogue.xsl"?>
<!DOCTYPE catalogue SYSTEM "catalogue.dtd" [
  <!ENTITY nursery "Hollow Oak &amp; Daughters">
  <!ENTITY % sizes PUBLIC "-//Seeds//Sizes//EN" "sizes.ent">
  %sizes;
  <!NOTATION png SYSTEM "image/png">
  <!ENTITY logo SYSTEM "logo.png" NDATA png>
  <!ELEMENT catalogue (title, (plant | bundle)*, notes?)>
  <!ELEMENT notes (#PCDATA | em)*>
  <!ELEMENT sow EMPTY>
  <!ATTLIST plant
    id ID #REQUIRED
    light (sun | shade) "sun"
    code CDATA #IMPLIED>
]>
<!-- Prices are in pence, for a packet. -->
<catalogue xmlns="urn:example:seeds" xmlns:stock="urn:example:stock">
  <title xml:lang="en">Spring seeds from &nursery;</title>

  <plant id="p1" light="sun">
    <name>Runner bean</name>
    <latin>Phaseolus coccineus</latin>
    <sow from="April" to='June'/>
    <price currency="GBP">240</price>
    <stock:count>118</stock:count>
  </plant>

  <plant id="p2" light="shade"
         code="F&#x2D;17">
    <name>Foxglove</name>
    <latin>Digitalis purpurea</latin>
    <sow from="May" to="July"/>
    <price currency="GBP">195</price>
    <warning>All parts are poisonous &#8212; wear gloves.</warning>
  </plant>

  <plant id="p3">
    <name>Mâche</name>
    <latin>Valerianella locusta</latin>
    <sow from="August" to="October" />
    <price currency="GBP">160</price>
    <stock:count></stock:count>
  </plant>

  <plant id="p4" light="sun">
    <name>Sweet pea</name>
    <latin>Lathyrus odoratus</latin>
    <sow from="October" to="March"/>
    <price currency="GBP">210</price>
    <!-- The mixture changes each year. -->
    <stock:count>64</stock:count>
  </plant>

  <?printer new-page?>
  <bundle>
    <name>A cottage border</name>
    <item ref="p1"/>
    <item ref="p2"/>
    <rule><![CDATA[if (packets > 2 && total < 900) discount = [10];]]></rule>
  </bundle>

  <notes>
    Orders of <em>five</em> packets or more are sent free.
    Germination is tested each winter, and is &gt; 80% for every lot.
  </notes>
</catalogue>
