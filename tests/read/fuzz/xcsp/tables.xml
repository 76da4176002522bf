<?xml version="1.0" encoding="ISO-8859-1"?>
<instance><presentation format="XCSP 2.1" type="CSP">A <b>model</b></presentation>
<domains><domain name="D">-1..3 7</domain></domains>
<variables><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>
<relations><relation name="R" arity="2" semantics="supports">1 2|3 7|</relation>
<relation name="E" semantics="conflicts"/></relations>
<constraints><constraint scope="x y" reference="R"/><constraint scope="x" reference="E"/></constraints>
</instance>
